package report

import (
	"bufio"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/keyperf/keyperf/internal/wording"
)

// A workflow command ends at a line break, and a property also at , and :.
var (
	githubData     = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	githubProperty = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
)

// GitHub prints findings as the annotations of GitHub Actions.
func GitHub(w io.Writer, findings []Finding) error {
	out := bufio.NewWriter(w)
	for _, f := range findings {
		fmt.Fprintf(out, "::%s file=%s,line=%d,col=%d,endColumn=%d,title=keyperf %s::%s\n", f.Severity, githubProperty.Replace(filepath.ToSlash(f.Path)),
			f.Line, f.Column, f.Column+f.width, f.Code, githubData.Replace(wording.Printable(f.Message)))
	}
	return out.Flush()
}
