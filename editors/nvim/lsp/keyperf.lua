-- Read by vim.lsp.enable("keyperf") in Neovim 0.11 and later.
return require("keyperf.config").client()
