package notebook

import (
	"regexp"
	"sync"
)

// versionsLine matches what kernel.Versions returns. Go may add its experiments to its version.
var versionsLine = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`tropicalnb \d[\w.-]*, GoNB v[\w.-]+, go[\w.-]+(?: ?X?:[\w,]+)?`)
})

// withoutVersions returns o with the same words in place of any versions, which are no part of a result.
func (o Output) withoutVersions() Output {
	o.Text = withoutVersions(o.Text)
	data := Bundle{}
	for mediaType, text := range o.Data {
		data[mediaType] = withoutVersions(text)
	}
	o.Data = data
	return o
}

func withoutVersions[T ~string](text T) T {
	return T(versionsLine().ReplaceAllLiteralString(string(text), "(the versions)"))
}
