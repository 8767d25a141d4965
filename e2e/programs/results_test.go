package programs

// Each result turns the lookup's $call into a number, and says in $expected what
// that must be for a row of the list.

// constantPrefix has the lookup's name in it, so that a clash with a constant may be refused.
const constantPrefix = lookupName + "ed"

var asIndex = part{name: "index", slots: slots{"+options": "$indexOption"}}

func asBool(code slots) part {
	return part{name: "bool", slots: with(code, slots{"+options": " returns=bool", "expected": "1"})}
}

func asValue(code slots) part {
	return part{name: "value", needs: "valued", gives: "value", slots: with(code, slots{"+options": "$valueOption"})}
}

func asValueOrDefault(code slots) part {
	return part{name: "value or default", needs: "valued", gives: "value", slots: with(code, slots{"+options": "$valueOption default=$none"})}
}

func asRow(needs string, code slots) part {
	return part{name: "row", needs: needs, gives: "row", slots: with(code, slots{"+options": " returns=row"})}
}

// asConstants has a case for each row, so the keys must be the same in both builds, and as written.
func asConstants(code slots) part {
	return part{name: "constants", needs: "!twinned !prefixed", gives: switched, slots: with(code, slots{"+options": "$indexOption constants=" + constantPrefix})}
}

// results makes values as likely as the rest, in the shapes that have them.
func results(parts ...part) dimension {
	for _, p := range parts {
		if p.gives == "value" {
			parts = append(parts, p)
		}
	}
	return parts
}

var goResults = results(asIndex,
	asBool(slots{"answer": "probe.Answer(zq, 1, $call)"}),
	asValue(slots{"expected": "probe.Number($rowValue)", "answer": "zr, zok := $call\nprobe.Answer(zq, probe.Number(zr), zok)"}),
	asValueOrDefault(slots{"expected": "probe.Number($rowValue)", "answer": "zr := $call\nprobe.Answer(zq, probe.Number(zr), zr != $none)"}),
	asRow("rows", slots{"expected": "probe.Number(&$L[zi])", "answer": "zr := $call\nprobe.Answer(zq, probe.Number(zr), zr != nil)"}),
	asConstants(slots{"answer": "switch zr, _ := $call; zr {«case $camelConstant:\nprobe.Answer(zq, zr+$mark, true)»}"}))

var cResults = results(asIndex,
	asBool(slots{"result": "$call ? 1 : -1"}),
	asValueOrDefault(slots{"expected": "(int)$rowValue", "result": "$call == $none ? -1 : (int)$call"}),
	asRow("rows", slots{"expected": "probe_address(&$thisRow)", "result": "probe_address($call)"}),
	asConstants(slots{"answer": "int zgot = $call;\nswitch (zgot) {«${if}case $owner$upperConstant: probe_answer(zi, zgot + $mark); break;$endif»default: probe_answer(zi, zgot);\n}"}))

var cppResults = needing("!apart", results(
	asValue(slots{"expected": "(int)$rowValue", "answer": "const auto zgot = $call;\nprobe_answer(zi, zgot.has_value() ? (int)*zgot : -1);"}),
	asRow("container valued", slots{"expected": "probe_address(&$thisRow)", "result": "probe_address($call)"})))

// In Rust, a constant's rows have no one address, so a row is known by its value.
var rustResults = results(asIndex,
	asBool(slots{"result": "$call.then_some(1)"}),
	asValue(slots{"expected": "$rowValue as usize", "result": "$call.map(|zr| zr as usize)"}),
	asValueOrDefault(slots{"expected": "$rowValue as usize", "result": "Some($call as usize).filter(|zr| *zr != $none as usize)"}),
	asRow("rows", slots{"expected": "$rowValue as usize", "result": "$call.map(|zrow| $rowValue as usize)"}),
	asConstants(slots{"result": "$call.map(|zr| match zr {«$if$owner$upperConstant => zr + $mark,»_ => zr,\n})"}))

var javaResults = results(asIndex,
	asBool(slots{"result": "$call ? 1 : -1"}),
	asValue(slots{"expected": "Probe.number($rowValue, null)", "result": "Probe.number($call, null)"}),
	asValueOrDefault(slots{"expected": "Probe.number($rowValue, $none)", "result": "Probe.number($call, $none)"}),
	asRow("rows", slots{"expected": "Probe.number(zrow, null)", "result": "Probe.number($call, null)"}),
	asConstants(slots{"answer": "int zr = $call;\nswitch (zr) {«case $owner$upperConstant: Probe.answer(zq, zr + $mark); break;»default: Probe.answer(zq, zr);\n}"}))

var scriptResults = results(asIndex,
	asBool(slots{"result": "$call === false ? -1 : 1"}),
	asValue(slots{"expected": "probe.number($rowValue, undefined)", "result": "probe.number($call, undefined)"}),
	asValueOrDefault(slots{"expected": "probe.number($rowValue, $none)", "result": "probe.number($call, $none)"}),
	asRow("rows", slots{"expected": "probe.number(zrow, null)", "result": "probe.number($call, null)"}),
	asConstants(slots{"answer": "const zr = $call;\nswitch (zr) {«case $owner$camelConstant: probe.answer(zq, zr + $mark); break;»default: probe.answer(zq, zr);\n}"}))
