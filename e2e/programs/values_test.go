package programs

// A shape with the trait "valued" has a value in each row. Unless it is also "plain",
// and so has values of its own, these dimensions say what they are.

var numbers = part{name: "numbers", gives: "number"}

// objects returns values that a call of the probe makes, and counts.
func objects(needs, function string, more slots) part {
	return part{name: "objects", needs: needs, gives: "objects", slots: with(more, slots{"payload": function + `("$program", $id)`})}
}

func values(kinds ...part) dimension { return needing("valued !plain", kinds) }

var goValues = values(numbers,
	part{name: "tokens", slots: slots{"types": "type zkind int\n\nconst (\nzvnone zkind = iota«zv$id»)", "payloadType": "zkind", "payload": "zv$id", "none": "zvnone"}},
	objects("", "probe.Make", slots{"payloadType": "*probe.Object", "none": "probe.None", "newValue": "new(probe.Object)"}))

var cValues = values(numbers,
	part{name: "tokens", slots: slots{"types": "enum zkind {«ZV$id,»ZVNONE, ZVNEW};", "payloadType": "enum zkind", "payload": "ZV$id", "none": "ZVNONE", "newValue": "ZVNEW"}})

var cppValues = values(
	part{name: "scoped tokens", slots: slots{"types": "enum class ZKind {«ZV$id,»ZNone, ZNew};", "payloadType": "ZKind", "payload": "ZKind::ZV$id", "none": "ZKind::ZNone", "newValue": "ZKind::ZNew"}},
	objects("!macro !apart !constexpr", "probe_make", slots{"newValue": "77"}))

var rustValues = values(numbers,
	part{name: "tokens", slots: slots{"types": "#[allow(dead_code)]\n#[derive(Clone, Copy)]\npub enum ZKind {«ZV$id,»ZNone, ZNew}",
		"payloadType": "ZKind", "payload": "ZKind::ZV$id", "none": "ZKind::ZNone", "newValue": "ZKind::ZNew"}},
	objects("runtime", "probe::make", slots{"newValue": "77"}))

var javaValues = values(numbers,
	part{name: "tokens", slots: slots{"types": "enum ZKind {«ZV$id,»ZNONE, ZNEW}", "payloadType": "ZKind", "boxed": "ZKind", "payload": "ZKind.ZV$id", "none": "ZKind.ZNONE", "newValue": "ZKind.ZNEW"}},
	objects("", "Probe.make", slots{"payloadType": "Probe.Thing", "boxed": "Probe.Thing", "none": "Probe.NONE", "newValue": "new Probe.Thing()"}))

var scriptValues = values(numbers,
	part{name: "tokens", slots: slots{"types": "export const ZKind = {«ZV$id: $id,»ZNone: 99};", "payload": "ZKind.ZV$id", "none": "ZKind.ZNone"}},
	objects("", "probe.make", slots{"none": "probe.NONE", "newValue": "{}"}))
