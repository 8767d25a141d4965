local M = {}

---@class keyperf.Options
---@field path? string the binary; by default it is looked for
---@field fix_on_save? boolean generate missing and stale tables before writing
---@field inlay_hints? boolean offer each key's slot as an inlay hint
---@field on_attach? fun(client: table, bufnr: integer)

---@type keyperf.Options
M.options = {}

---@type string[]
M.filetypes = {
  "go", "c", "cpp", "cuda", "objc", "objcpp", "arduino", "rust", "java",
  "javascript", "javascriptreact", "typescript", "typescriptreact", "keys", "gperf",
}

---@type string
M.remedy = 'run "go install ./cmd/keyperf" in the keyperf checkout, or give setup() the binary as { path = ... }'

---The top of the checkout that this plugin is a part of.
---@type string
local checkout = vim.fn.fnamemodify(vim.fn.resolve(debug.getinfo(1, "S").source:sub(2)), ":p:h:h:h:h:h")

---Looks on PATH, where `go install` puts programs, and where `make` does.
---@return string|nil
function M.binary()
  local candidates = { "keyperf" }
  if M.options.path then
    candidates = { vim.fn.expand(M.options.path) }
  else
    if vim.env.GOBIN then
      table.insert(candidates, vim.env.GOBIN .. "/keyperf")
    end
    local separator = vim.fn.has("win32") == 1 and ";" or ":"
    for _, folder in ipairs(vim.split(vim.env.GOPATH or vim.fn.expand("~/go"), separator)) do
      table.insert(candidates, folder .. "/bin/keyperf")
    end
    table.insert(candidates, checkout .. "/bin/keyperf")
  end
  for _, candidate in ipairs(candidates) do
    if vim.fn.executable(candidate) == 1 then
      return vim.fn.exepath(candidate)
    end
  end
  return nil
end

---Opens the menu of fixes for a lens that has no one fix.
---@param command { arguments: { position: { line: integer } }[] }
local function show_fixes(command)
  vim.api.nvim_win_set_cursor(0, { command.arguments[1].position.line + 1, 0 })
  vim.cmd("normal! $")
  local context = { only = { "quickfix" }, diagnostics = {} }
  vim.lsp.buf.code_action(vim.fn.has("nvim-0.8") == 1 and { context = context } or context)
end

---The server needs no project root, so one client serves every buffer.
---@return table
function M.client()
  local page = checkout .. "/docs/diagnostics.md"
  return {
    name = "keyperf",
    cmd = { M.binary() or "keyperf", "lsp" },
    filetypes = M.filetypes,
    init_options = {
      inlayHints = M.options.inlay_hints == true,
      documentation = vim.fn.filereadable(page) == 1 and vim.uri_from_fname(page) or nil,
      notifyOutputs = true,
    },
    handlers = { ["keyperf/wroteOutputs"] = require("keyperf.outputs").on_written },
    commands = { ["keyperf.showFixes"] = show_fixes },
    on_attach = M.options.on_attach,
  }
end

return M
