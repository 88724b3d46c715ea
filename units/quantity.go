package units

import (
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"
)

// maxText is longer than any real quantity, and keeps exact arithmetic cheap.
const maxText = 64

var quantityPattern = regexp.MustCompile(`^(\d+\.?\d*|\.\d+) ?([^\d.]*)$`)

// quantity is a number and its unit, as typed.
type quantity struct {
	text, number, unit string
}

// tidy trims text and makes each run of spaces, of any kind, one plain space.
func tidy(text []byte) string {
	return strings.Join(strings.Fields(string(text)), " ")
}

// checkNumber refuses the spellings that no kind of quantity accepts.
func checkNumber(text, kind, example string) error {
	switch {
	case len(text) > maxText:
		return fmt.Errorf("%.20q... is too long for a %s; write it like %s", text, kind, example)
	case strings.HasPrefix(text, "-"):
		return fmt.Errorf("%q is negative, which a %s cannot be", text, kind)
	case strings.Contains(text, ","):
		return fmt.Errorf("%q is ambiguous: a comma can mark decimals or thousands; use a point for decimals and nothing for thousands", text)
	}
	return nil
}

func splitQuantity(raw []byte, kind, example string) (quantity, error) {
	text := tidy(raw)
	if err := checkNumber(text, kind, example); err != nil {
		return quantity{}, err
	}
	m := quantityPattern.FindStringSubmatch(text)
	if m == nil {
		return quantity{}, fmt.Errorf("%q is not a %s; write it like %s", text, kind, example)
	}
	if m[2] == "" {
		return quantity{}, fmt.Errorf("%q is ambiguous: a %s needs a unit, as in %s", text, kind, example)
	}
	return quantity{text: text, number: m[1], unit: m[2]}, nil
}

// times returns the number multiplied by factor, to the nearest whole.
func (q quantity) times(factor int64) (int64, error) {
	exact, ok := new(big.Rat).SetString(q.number)
	if !ok {
		return 0, fmt.Errorf("%q does not start with a number", q.text)
	}
	if factor == 1 && !exact.IsInt() {
		return 0, fmt.Errorf("%q is a fraction of the smallest unit; use a whole number", q.text)
	}
	exact.Mul(exact, new(big.Rat).SetInt64(factor))
	half := new(big.Rat).Add(exact, big.NewRat(1, 2))
	whole := new(big.Int).Quo(half.Num(), half.Denom())
	switch {
	case !whole.IsInt64():
		return 0, fmt.Errorf("%q is too large", q.text)
	case whole.Sign() == 0 && exact.Sign() != 0:
		return 0, fmt.Errorf("%q is too small: it rounds to zero", q.text)
	}
	return whole.Int64(), nil
}

// power returns base to the power that a lower-case prefix such as "m" stands for.
func power(base int64, prefix string) int64 {
	factor := int64(1)
	if prefix != "" {
		for range strings.Index("kmgtp", prefix) + 1 {
			factor *= base
		}
	}
	return factor
}

// exactly writes n in the largest of the units that divides it.
func exactly(n, base int64, names ...string) string {
	i := 0
	for ; n != 0 && n%base == 0 && i < len(names)-1; i++ {
		n /= base
	}
	return strconv.FormatInt(n, 10) + names[i]
}
