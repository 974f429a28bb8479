package live

import (
	"fmt"
	"net"
	"net/http"
	"os"
	"strings"
)

// Handler serves the files of a site, to this machine only, and returns the path of its top.
//
// A browser stores a reader's edits under the site's address. So the path differs from one folder
// to another, and two sites that are served on one port in turn do not show each other's notebooks.
func Handler(site *os.Root) (handler http.Handler, top string) {
	top = fmt.Sprintf("/site-%.6s/", digest([]byte(absolute(site.Name()))))
	files := http.StripPrefix(strings.TrimSuffix(top, "/"), http.FileServerFS(site.FS()))
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		host, _, err := net.SplitHostPort(r.Host)
		if err != nil {
			host = r.Host
		}
		w.Header().Set("Cache-Control", "no-cache")
		switch {
		case host != "localhost" && !net.ParseIP(host).IsLoopback(): // Another site may point its name at us.
			http.Error(w, "This site is served under the names 127.0.0.1 and localhost only.", http.StatusForbidden)
		case strings.HasPrefix(r.URL.Path, top):
			files.ServeHTTP(w, r)
		default:
			http.Redirect(w, r, top+strings.TrimLeft(r.URL.RequestURI(), "/"), http.StatusFound)
		}
	}), top
}
