package source

// A packed file may hold this much padding, and more for each of its own bytes and each byte that is not padding.
const (
	freePadding       = 2 << 20
	paddingPerByte    = 20
	paddingPerContent = 4
)

var errPadded = TooLargef("once unpacked, the input is nearly all empty lines, spaces or comments; a packed file "+
	"may hold %d MiB of them, and %d bytes more for each of its own", freePadding>>20, paddingPerByte)

// A paddingMeter stops the unpacking of a small file that would take long to read and give nothing.
// Padding is spaces, line ends and delimiters, and lines that start as comments do.
type paddingMeter struct {
	allowed   int // how many more bytes of padding may come
	started   bool
	inComment bool
	last      byte // the last that was not padding, while the line may yet be a comment
}

func (m *paddingMeter) Write(p []byte) (int, error) {
	for _, c := range p {
		switch {
		case c == '\n' || c == '\r':
			m.allowed, m.started, m.inComment, m.last = m.allowed-1, false, false, 0
		case m.inComment || c <= ' ' && m.last != '%' || c == ',' || c == ';' || c == '|' || c == '"':
			m.allowed--
		case m.started:
			m.allowed += paddingPerContent
		case m.last == 0 && (c == '%' || c == '/'): // It may start Scilab's %0.
			m.allowed, m.last = m.allowed-1, c
		case c == '#' || m.last != 0 && c != '0' && c != '1':
			m.allowed, m.inComment = m.allowed-1, true
		default:
			m.allowed, m.started, m.last = m.allowed+paddingPerContent, true, 0
		}
	}
	if m.allowed < 0 {
		return 0, errPadded
	}
	return len(p), nil
}
