package lsptest

import (
	"os/exec"
	"testing"

	"github.com/keyperf/keyperf/internal/testenv"
)

// Launch starts a server as an editor does, and returns its client and process ID.
func Launch(t testing.TB, server *exec.Cmd) (*Client, int) {
	t.Helper()
	in, err := server.StdinPipe()
	testenv.Check(t, err)
	out, err := server.StdoutPipe()
	testenv.Check(t, err)
	testenv.Check(t, server.Start())
	t.Cleanup(func() {
		_ = in.Close()
		_ = server.Wait() // the end of the test may have killed it
	})
	return New(t, out, in), server.Process.Pid
}
