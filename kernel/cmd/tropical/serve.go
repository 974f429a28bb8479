package main

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"tropicalnb/kernel/internal/live"
)

func init() {
	var port uint16
	cmd := &cobra.Command{
		Use:   "serve FOLDER",
		Short: "Serve a site to this machine's browser",
		Long: `Serve a site that "tropical run --html FOLDER --live" has written, on this machine only,
until you interrupt it. A browser runs the notebooks only if the site is served.

The browser stores your edits under the address, so use the same port each time.`,
		Example:           "  tropical serve site",
		Args:              cobra.MatchAll(atLeast(1), cobra.MaximumNArgs(1)),
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
		RunE:              func(cmd *cobra.Command, args []string) error { return serveSite(cmd, args[0], port) },
	}
	cmd.Flags().Uint16Var(&port, "port", 8642, "the port to listen on; 0 takes any that is free")
	root.AddCommand(cmd)
}

func serveSite(cmd *cobra.Command, folder string, port uint16) error {
	site, err := os.OpenRoot(folder)
	if err == nil {
		defer site.Close()
		_, err = site.Stat("index.html")
	}
	if err != nil {
		return fmt.Errorf("%s is not a site (%w); write one with: tropical run --html %s --live NOTEBOOK",
			folder, err, shellWord(folder))
	}
	listener, err := net.Listen("tcp", fmt.Sprint("127.0.0.1:", port))
	if errors.Is(err, syscall.EADDRINUSE) {
		return fmt.Errorf("the port %d is in use; stop what listens there, or choose another with --port", port)
	} else if err != nil {
		return err
	}
	handler, top := live.Handler(site)
	server := &http.Server{Handler: handler, ReadHeaderTimeout: time.Minute}
	defer context.AfterFunc(cmd.Context(), func() { server.Close() })()
	fmt.Fprintf(cmd.OutOrStdout(), "Open http://%s%s in your browser. Ctrl+C stops the server.\n", listener.Addr(), top)
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
