package main

import "testing"

func TestABadPrecisionIsRefusedBeforeAnyTrial(t *testing.T) {
	for _, bad := range []string{"5", "0%", "-5%", "fine", ""} {
		printed{2, "", "such as 5%"}.by(t, "run", "demo", "--precision", bad, "--out", t.TempDir())
	}
	printed{2, "", "the experiment has one policy"}.by(t, "run", "hard-overhead", "--precision", "5%", "--out", t.TempDir())
}
