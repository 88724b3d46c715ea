package yamlfile

import (
	"encoding"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
)

// setScalar reads text as v's type. The type decides, never YAML's own guess:
// a pattern of 010 stays "010", and a count of "3" is a number.
func setScalar(v reflect.Value, text string) error {
	if u, ok := v.Addr().Interface().(encoding.TextUnmarshaler); ok {
		return u.UnmarshalText([]byte(text))
	}
	switch trimmed := strings.TrimSpace(text); {
	case v.Kind() == reflect.String:
		v.SetString(text)
		return nil
	case v.Kind() == reflect.Bool:
		return setBool(v, trimmed)
	case v.CanInt():
		return setInt(v, trimmed)
	default:
		return setFloat(v, trimmed)
	}
}

func setBool(v reflect.Value, text string) error {
	switch strings.ToLower(text) {
	case "true", "yes", "on":
		v.SetBool(true)
	case "false", "no", "off":
		v.SetBool(false)
	default:
		return fmt.Errorf("expected true or false, but found %q", text)
	}
	return nil
}

func setInt(v reflect.Value, text string) error {
	n, err := strconv.ParseInt(text, 10, v.Type().Bits())
	if errors.Is(err, strconv.ErrRange) {
		return fmt.Errorf("%s is too large", text)
	}
	if err != nil {
		return fmt.Errorf("expected a whole number, but found %q", text)
	}
	v.SetInt(n)
	return nil
}

func setFloat(v reflect.Value, text string) error {
	if number, ok := strings.CutSuffix(text, "%"); ok {
		return fmt.Errorf("expected a plain number, but found %q; write %s, with no %% sign", text, strings.TrimSpace(number))
	}
	f, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(f) || math.IsInf(f, 0) {
		return fmt.Errorf("expected a number such as 0.5, but found %q", text)
	}
	v.SetFloat(f)
	return nil
}
