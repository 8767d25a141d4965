-- Read by vim.lsp.enable("keyperf") in Neovim 0.11 and later.
require("keyperf.commands").define()
require("keyperf.sync").start()
return require("keyperf.config").client()
