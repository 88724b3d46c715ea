package offsets

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var badFiles = map[string]string{
	"0 10\n5 10":               "2: the record at 5 overlaps that of line 1",
	"7\n\n7":                   "3: the record at 7 overlaps that of line 1",
	"# head\n20 5\n0 5":        "3: offset 0 is out of order: line 2 has 20",
	"0 10\n95 6":               "2: the record at 95 passes the end",
	"100":                      "1: the record at 100 passes the end",
	"0 0":                      "1: the record is empty",
	"-1 5":                     `1: expected a whole number of bytes, but found "-1"`,
	"offset,length":            `1: expected a whole number of bytes, but found "offset"`,
	"1 9223372036854775807":    "1: expected a whole number",
	"1 2 3":                    "1: expected an offset and a length, but found 3",
	"# nothing":                "1: there is no record",
	strings.Repeat("1", 1<<17): "1: cannot be read as a line of text",
}

func TestBadOffsetsAreRefusedByLine(t *testing.T) {
	for text, want := range badFiles {
		if _, err := Parse(strings.NewReader(text), 100); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.30q gave %v, want %s", text, err, want)
		}
	}
}

func TestBothFormsOfLineAreRead(t *testing.T) {
	got, err := Parse(strings.NewReader("\uFEFF4,6 # after a header\r\n\r\n20\r\n 30\t1\n90"), 100)
	if want := []Record{{4, 6}, {20, 10}, {30, 1}, {90, 10}}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v and %v, want %v", got, err, want)
	}
}

func TestEqualRecordsEndWithAShortOne(t *testing.T) {
	if got := equal(10, 4); !slices.Equal(got, []Record{{0, 4}, {4, 4}, {8, 2}}) {
		t.Error(got)
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte("0 10\n10\n50,5"), int64(100))
	for text := range badFiles {
		f.Add([]byte(text[:min(len(text), 50)]), int64(100))
	}
	namesLine := regexp.MustCompile(`^[1-9]\d*: `)
	f.Fuzz(func(t *testing.T, text []byte, size int64) {
		size %= 1 << 62
		records, err := Parse(bytes.NewReader(text), size)
		if err != nil {
			if !namesLine.MatchString(err.Error()) {
				t.Errorf("%q names no line", err)
			}
			return
		}
		var end int64
		for _, r := range records {
			if r.Offset < end || r.Length <= 0 || r.End() > size {
				t.Fatalf("accepted %v in %d bytes", records, size)
			}
			end = r.End()
		}
		if again, err := Parse(bytes.NewReader(Format(records)), size); !slices.Equal(again, records) {
			t.Errorf("%v was read back as %v, %v", records, again, err)
		}
	})
}
