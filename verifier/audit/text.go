package audit

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// checkText refuses numbers that are out of range, and repeated keys, of which another reader might
// take the other one. The data must be valid JSON. It returns the offset of a fault.
func checkText(data []byte) (int, error) {
	const mostKeys = 100 // of one object
	var keys [][]byte    // of the objects that are open
	var starts []int     // of each of those in keys
	var text, key []byte
	for at := 0; at < len(data); at++ {
		switch c := data[at]; {
		case c == '"':
			text = stringAt(data, at)
			at += len(text) - 1
		case c == '{':
			starts = append(starts, len(keys))
		case c == '}':
			keys = keys[:starts[len(starts)-1]]
			starts = starts[:len(starts)-1]
		case c == ':':
			key = keyOf(text)
			siblings := keys[starts[len(starts)-1]:]
			isSame := func(other []byte) bool { return len(other) == len(key) && bytes.EqualFold(other, key) }
			if len(siblings) == mostKeys || slices.ContainsFunc(siblings, isSame) {
				return at, fmt.Errorf("the key %.40q is repeated, or one too many", key)
			}
			keys = append(keys, key)
		case c == '-' || c >= '0' && c <= '9':
			number := numberAt(data, at)
			if !isInRange(number, key) {
				return at, fmt.Errorf("%.40s is %.40s, which is not a whole number within the limit of %d",
					key, number, int64(largest))
			}
			at += len(number) - 1
		}
	}
	return 0, nil
}

// stringAt includes the quotation marks.
func stringAt(data []byte, start int) []byte {
	end := start + 1
	for data[end] != '"' {
		if data[end] == '\\' {
			end++
		}
		end++
	}
	return data[start : end+1]
}

// keyOf gives keys that encoding/json takes for the same field the same length.
func keyOf(text []byte) []byte {
	isPlain := !slices.ContainsFunc(text, func(c byte) bool { return c == '\\' || c >= utf8.RuneSelf })
	if isPlain {
		return text[1 : len(text)-1]
	}
	var key string
	_ = json.Unmarshal(text, &key) // it is a valid string
	return []byte(strings.ToLower(strings.ToUpper(key)))
}

func numberAt(data []byte, start int) []byte {
	end := start
	for end < len(data) && (data[end] >= '0' && data[end] <= '9' || strings.IndexByte("+-.eE", data[end]) >= 0) {
		end++
	}
	return data[start:end]
}

// isInRange lets only a span exceed the limit.
func isInRange(number, key []byte) bool {
	n, err := strconv.ParseInt(string(number), 10, 64)
	return err == nil && n >= 0 && (n <= largest || bytes.HasSuffix(bytes.ToLower(key), []byte("span")))
}
