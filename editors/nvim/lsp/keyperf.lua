-- Read by vim.lsp.enable("keyperf") in Neovim 0.11 and later.
require("keyperf.commands").define()
return require("keyperf.config").client()
