package lexicon

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"testing"

	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/testkeys"
)

func Example() {
	var file bytes.Buffer
	entries := []Entry{{Word: "the", Value: []byte("article"), Frequency: 7310}, {Word: "zygote", Value: []byte("noun"), Frequency: 1}}
	if err := Write(context.Background(), &file, entries, Options{HotWords: 1}); err != nil {
		panic(err)
	}
	words, err := Open(bytes.NewReader(file.Bytes()), int64(file.Len()))
	if err != nil {
		panic(err)
	}
	value, ok, err := words.Get("zygote")
	fmt.Println(string(value), ok, err)
	// Output: noun true <nil>
}

// entriesOf makes later words more frequent, and stores each word's index.
func entriesOf(words []string) (entries []Entry) {
	for i, word := range words {
		entries = append(entries, Entry{word, fmt.Append(nil, i), uint64(i)})
	}
	return entries
}

func write(t *testing.T, words []string, opts Options) []byte {
	t.Helper()
	var file bytes.Buffer
	testenv.Check(t, Write(t.Context(), &file, entriesOf(words), opts))
	return file.Bytes()
}

func open(file []byte) (*Lexicon, error) { return Open(bytes.NewReader(file), int64(len(file))) }

func checkWords(t *testing.T, file []byte, words []string) {
	t.Helper()
	l, err := open(file)
	testenv.Check(t, err)
	testenv.Check(t, l.Verify())
	want := testkeys.Oracle(words, false)
	for _, query := range testkeys.Queries(words) {
		value, ok, err := l.Get(query)
		if err != nil || ok != (want(query) >= 0) || ok && string(value) != fmt.Sprint(want(query)) || l.Len() != len(words) {
			t.Fatalf("Get(%q) = %q, %v, %v", query, value, ok, err)
		}
	}
}

func TestEveryWordIsFound(t *testing.T) {
	for _, list := range append(testkeys.Awkward(), testkeys.List{Keys: testkeys.Words(5000)}) {
		for _, opts := range []Options{{}, {HotWords: -1, PartWords: 1}, {HotWords: 3, PartWords: 7}} {
			checkWords(t, write(t, list.Keys, opts), list.Keys)
		}
	}
}

// The fixture must open in every later release; never write it again.
func TestVersion1Opens(t *testing.T) {
	file, err := os.ReadFile("testdata/states-v1.lexicon")
	testenv.Check(t, err)
	checkWords(t, file, testkeys.Paper("states"))
}

type countingReader struct {
	io.ReaderAt
	reads int
}

func (r *countingReader) ReadAt(p []byte, offset int64) (int, error) {
	r.reads++
	return r.ReaderAt.ReadAt(p, offset)
}

func TestHotWordsTakeNoReadAndOthersOne(t *testing.T) {
	words := testkeys.Words(3000)
	file := write(t, words, Options{})
	reader := &countingReader{ReaderAt: bytes.NewReader(file)}
	l, err := Open(reader, int64(len(file)))
	testenv.Check(t, err)
	for i, word := range append(words, "no such word") {
		want := 1
		if len(words)-732 <= i && i < len(words) {
			want = 0
		}
		reader.reads = 0
		if _, _, err := l.Get(word); err != nil || reader.reads != want {
			t.Fatalf("word %d took %d reads, want %d (%v)", i, reader.reads, want, err)
		}
	}
}

func TestAnyDamageIsAnError(t *testing.T) {
	words := testkeys.Paper("months")
	file := write(t, words, Options{HotWords: 3, PartWords: 4})
	for i := range file {
		if _, err := open(file[:i]); !errors.Is(err, ErrDamaged) {
			t.Fatalf("cut at byte %d: %v", i, err)
		}
		flipped := slices.Clone(file)
		flipped[i] ^= 0x10
		l, err := open(flipped)
		if err == nil {
			err = l.Verify()
			for index, word := range words {
				if value, _, err := l.Get(word); !errors.Is(err, ErrDamaged) && string(value) != fmt.Sprint(index) {
					t.Fatalf("byte %d flipped: Get(%q) = %q, %v", i, word, value, err)
				}
			}
		}
		if !errors.Is(err, ErrDamaged) {
			t.Fatalf("byte %d flipped: %v", i, err)
		}
	}
}

// A forged part has a good checksum, so find must stand on its own.
func TestForgedPartsCannotCrashALookup(t *testing.T) {
	part, err := encodePart(t.Context(), entriesOf([]string{"a", "b"}))
	testenv.Check(t, err)
	refused := 0
	for i := range part {
		forged := slices.Clone(part)
		forged[i] = 0xff
		for _, data := range [][]byte{forged, part[:i]} {
			if _, _, err := find(data, "a"); errors.Is(err, ErrDamaged) {
				refused++
			}
		}
	}
	if refused < len(part)/2 {
		t.Errorf("only %d forgeries were refused", refused)
	}
}

func TestNewerVersion(t *testing.T) {
	preamble := appendNumbers([]byte(magic), version+1, 0, 0)
	if _, err := open(appendNumbers(preamble, checksum(preamble))); !errors.Is(err, ErrVersion) {
		t.Error(err)
	}
}

func TestRepeatedWord(t *testing.T) {
	err := Write(t.Context(), io.Discard, entriesOf([]string{"a", "b", "a"}), Options{})
	if _, ok := errors.AsType[*gen.DuplicateError](err); !ok {
		t.Error(err)
	}
}
