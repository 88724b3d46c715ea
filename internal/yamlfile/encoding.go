package yamlfile

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// toText returns a file's content as UTF-8 with plain line feeds.
func toText(data []byte) (string, *Problem) {
	if wide := wideEncoding(data); wide != nil {
		decoded, err := wide.NewDecoder().Bytes(data)
		if err != nil || bytes.ContainsRune(decoded, utf8.RuneError) {
			return "", &Problem{Message: "the file starts as UTF-16 or UTF-32 but is damaged; save it as UTF-8"}
		}
		data = decoded
	}
	text := lineEnds.Replace(strings.TrimLeft(string(data), "\ufeff"))
	return text, checkCharacters(text)
}

// wideEncoding follows YAML's rule: without a byte-order mark, the zero bytes
// of the first character, which is ASCII, tell the encoding.
func wideEncoding(data []byte) encoding.Encoding {
	if len(data) < 4 {
		return nil
	}
	head := string(data[:4])
	switch {
	case head[:2] == "\x00\x00":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case head == "\xff\xfe\x00\x00", head[1:] == "\x00\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case head[:2] == "\xfe\xff", head[0] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case head[:2] == "\xff\xfe", head[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	}
	return nil
}

func checkCharacters(text string) *Problem {
	at := Position{Line: 1}
	indenting := true
	for i, r := range text {
		at.Column++
		switch {
		case r == '\n':
			at, indenting = Position{Line: at.Line + 1}, true
		case r == utf8.RuneError && !strings.HasPrefix(text[i:], "\ufffd"):
			return &Problem{At: at, Message: fmt.Sprintf("byte 0x%02X is not UTF-8, and its code page cannot be told; save the file as UTF-8", text[i])}
		case r < ' ' && r != '\t':
			return &Problem{At: at, Message: fmt.Sprintf("control character %U has no place in a text file; remove it", r)}
		case r == '\u00a0' && indenting:
			return &Problem{At: at, Message: "the line is indented with a no-break space, as text copied from a web page can be; use plain spaces"}
		case r != ' ':
			indenting = false
		}
	}
	return nil
}
