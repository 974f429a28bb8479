package source

import (
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/ulikunitz/xz"

	"tropicalnb/tropical/internal/lazy"
)

var bzip2Start = lazy.Regexp(`^BZh[1-9](?:1AY&SY|\x17rE8P)`)

// Unpack returns the content of a file that is packed with gzip, bzip2 or xz, and any other file as it is.
func Unpack(raw string) (string, error) {
	switch {
	case len(raw) > MaxBytes:
		return "", errTooLarge
	case strings.HasPrefix(raw, "\x1f\x8b"):
		return expand("gzip", raw, func(r io.Reader) (io.Reader, error) { return gzip.NewReader(r) })
	case strings.HasPrefix(raw, "BZh") && bzip2Start().MatchString(raw):
		return expand("bzip2", raw, func(r io.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil })
	case strings.HasPrefix(raw, "\xfd7zXZ\x00"):
		return expand("xz", raw, func(r io.Reader) (io.Reader, error) { return xz.NewReader(r) })
	}
	return raw, nil
}

// expand returns what the reader from open makes of raw. A long content is
// measured before it is kept, so that one past the limit takes little memory.
func expand(method, raw string, open func(io.Reader) (io.Reader, error)) (string, error) {
	const short = 32 << 20
	content := capped{most: short}
	for {
		r, err := open(strings.NewReader(raw))
		size := int64(0)
		if err == nil {
			meter := paddingMeter{allowed: freePadding + paddingPerByte*len(raw)}
			size, err = io.Copy(io.MultiWriter(&meter, &content), io.LimitReader(r, MaxBytes+1))
		}
		switch {
		case errors.Is(err, errPadded):
			return "", err
		case err != nil:
			return "", fmt.Errorf("the input is packed with %s, but is damaged or cut short: %w", method, err)
		case size > MaxBytes:
			return "", TooLargef("once unpacked, the input is larger than the limit of %d GiB", MaxBytes>>30)
		case int(size) <= content.most:
			return content.kept.String(), nil
		}
		content = capped{most: int(size)}
		content.kept.Grow(content.most)
	}
}

// capped keeps the start of what is written to it.
type capped struct {
	kept strings.Builder
	most int
}

func (c *capped) Write(p []byte) (int, error) {
	c.kept.Write(p[:min(len(p), c.most-c.kept.Len())])
	return len(p), nil
}
