package javaregex

import (
	"strings"
	"testing"
)

func TestWhatJavaAcceptsIsAccepted(t *testing.T) {
	for _, pattern := range []string{
		"", "2010,1,", `\d{4},(1|2)\b`, `(?<=a)b(?!c)`, `(a)\1`, `(?<year>\d+)\k<year>`, `[a-z&&[^b]]*+`, `[[a](]`, `[]a]`, `[^]]`,
		`\Q(*[\E+`, `\Q(`, `(?i)error`, `(?i:a)?`, `\p{Alpha}{2,}`, `\x{1F600}`, `a}]`, `[{(*]`, `(?x) a # (`, `\c(`, `^*`, `é+`,
	} {
		if err := Check(pattern); err != nil {
			t.Errorf("%s: %v", pattern, err)
		}
	}
}

func TestMistakesAreNamed(t *testing.T) {
	for pattern, want := range map[string]string{
		"2010(": "( is not closed", "a)": "closes nothing", "[a-z": "[ is not closed", "[]": "[ is not closed",
		"*.csv": "nothing to repeat", "a|+b": "nothing to repeat", "(*)": "nothing to repeat", `{"id":`: "starts no count",
		"a{,3}": "starts no count", `C:\logs`: `\l has no meaning`, `a\`: "ends in a backslash", `(?P<y>\d)`: "no P",
	} {
		if err := Check(pattern); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", pattern, err, want)
		}
	}
}
