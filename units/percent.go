package units

import (
	"fmt"
	"strconv"
)

// Percent is a share from 0 to 100, written as "50%".
type Percent float64

// String writes the share exactly, as in "12.5%".
func (p Percent) String() string {
	return strconv.FormatFloat(float64(p), 'f', -1, 64) + "%"
}

// MarshalText writes the share as [Percent.String] does.
func (p Percent) MarshalText() ([]byte, error) { return []byte(p.String()), nil }

// UnmarshalText reads a share such as "50%". A bare number is refused, as 0.5
// could be a half or half a percent.
func (p *Percent) UnmarshalText(text []byte) error {
	q, err := splitQuantity(text, "share", "50%")
	if err != nil {
		return err
	}
	share, err := strconv.ParseFloat(q.number, 64)
	if err != nil || q.unit != "%" || share > 100 {
		return fmt.Errorf("%q is not a share from 0%% to 100%%", q.text)
	}
	*p = Percent(share)
	return nil
}
