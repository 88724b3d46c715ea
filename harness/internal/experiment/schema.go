package experiment

import (
	"encoding/json"
	"io"
	"reflect"
)

// WriteSchema writes the JSON Schema of experiment files. It is made from the
// types that [Read] fills, and knows their keys and kinds of value.
func WriteSchema(w io.Writer) error {
	schema := fileSchema.JSONSchema([]string{"cluster", "policies", "steps"}, reflect.TypeFor[fileHead](), reflect.TypeFor[fileCase]())
	schema.Title = "A placebench experiment"
	out := json.NewEncoder(w)
	out.SetIndent("", "  ")
	return out.Encode(schema)
}
