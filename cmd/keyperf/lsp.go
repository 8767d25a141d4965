package main

import (
	"errors"
	"log/slog"

	"github.com/spf13/cobra"

	"github.com/keyperf/keyperf/internal/server"
	"github.com/keyperf/keyperf/internal/version"
)

func newLSPCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lsp",
		Short: "Run the language server on standard input and output",
		Long: `Run the language server on standard input and output; its log goes to standard
error. An editor starts this command, beside the language's own server.`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			log := slog.New(slog.NewTextHandler(cmd.ErrOrStderr(), nil))
			log.Info("keyperf started", "version", version.String())
			err := server.Serve(cmd.Context(), cmd.InOrStdin(), cmd.OutOrStdout(), log)
			if errors.Is(err, server.ErrNoShutdown) {
				return exitError(1)
			}
			return err
		},
	}
	cmd.Flags().Bool("stdio", true, "accepted because some editors pass it; there is no other transport")
	return cmd
}
