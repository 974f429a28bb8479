package source

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"tropicalnb/tropical/internal/lazy"
)

// DecodeJSON is json.Unmarshal that refuses an unknown key. Its error says what data should have been.
func DecodeJSON(data []byte, what string, into any) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(into)
	if err != nil {
		return fmt.Errorf("not %s: %w", what, err)
	}
	return nil
}

// IsNull reports whether data is JSON's null, which leaves a value as it is.
func IsNull(data []byte) bool { return string(data) == "null" }

var stringOrInfinity = lazy.Regexp(`"(?:[^"\\]|\\.)*"|-?Infinity`)

// StrictJSON returns text with Python's bare infinities in quotes. If it is not
// JSON, it fails as Fail does, with a message that starts with expectation.
func StrictJSON(text, expectation string) []byte {
	quoted := text
	if strings.Contains(text, "Infinity") {
		// The strings have the same length, so that places stay right.
		bare := map[string]string{"-Infinity": `"-inf"   `, "Infinity": `"+inf"  `}
		quoted = stringOrInfinity().ReplaceAllStringFunc(text, func(m string) string { return cmp.Or(bare[m], m) })
	}
	var data json.RawMessage
	err := json.Unmarshal([]byte(quoted), &data)
	if bad, ok := errors.AsType[*json.SyntaxError](err); ok {
		at := len(strings.ToValidUTF8(text[:max(bad.Offset-1, 0)], ""))
		Fail(text, at, "%s, but this is not: %v", expectation, bad)
	}
	refuseRepeatedKey(text, quoted)
	return data
}

// refuseRepeatedKey fails if an object has a key twice, since package json would drop the first value.
func refuseRepeatedKey(text, valid string) {
	decoder, seen := json.NewDecoder(strings.NewReader(valid)), map[string]bool{}
	if open, _ := decoder.Token(); open != json.Delim('{') {
		return
	}
	for decoder.More() {
		token, _ := decoder.Token() // The text is valid JSON.
		key := strings.ToLower(fmt.Sprint(token))
		if seen[key] {
			Fail(text, int(decoder.InputOffset())-1, "%s is given twice", Quote(key))
		}
		seen[key] = true
		if decoder.Decode(new(json.RawMessage)) != nil {
			return
		}
	}
}
