local config = require("keyperf.config")

local M = {}

local fix_timeout_ms = 3000

---@param bufnr? integer
---@return table|nil
function M.client(bufnr)
  for _, client in pairs((vim.lsp.get_clients or vim.lsp.get_active_clients)()) do
    if client.name == "keyperf" and (not bufnr or vim.lsp.buf_is_attached(bufnr, client.id)) then
      return client
    end
  end
  return nil
end

---Generates a buffer's missing and stale tables, and waits for that.
---@param bufnr? integer the current buffer by default
function M.fix(bufnr)
  bufnr = bufnr or vim.api.nvim_get_current_buf()
  local client = M.client(bufnr)
  if not client then
    return
  end
  local start = { line = 0, character = 0 }
  local params = {
    textDocument = { uri = vim.uri_from_bufnr(bufnr) },
    range = { start = start, ["end"] = start },
    context = { diagnostics = {}, only = { "source.fixAll.keyperf" } },
  }
  ---@return table|nil
  local function request(method, arguments)
    if vim.fn.has("nvim-0.11") == 1 then
      return client:request_sync(method, arguments, fix_timeout_ms, bufnr)
    end
    return client.request_sync(method, arguments, fix_timeout_ms, bufnr)
  end
  local response = request("textDocument/codeAction", params) or {}
  for _, action in ipairs(response.result or {}) do
    if action.edit then
      vim.lsp.util.apply_workspace_edit(action.edit, "utf-16")
    else
      request("workspace/executeCommand", action.command)
    end
  end
end

---@type integer|nil
local client_id

---Attaches without vim.lsp.enable, which came in 0.11.
---@param bufnr integer
local function attach(bufnr)
  local wanted = vim.tbl_contains(config.filetypes, vim.bo[bufnr].filetype) and vim.bo[bufnr].buftype == ""
  if not wanted then
    return
  end
  if not (client_id and vim.lsp.get_client_by_id(client_id)) then
    client_id = vim.lsp.start_client(config.client())
  end
  if client_id then
    vim.lsp.buf_attach_client(bufnr, client_id)
  end
end

---@param options? keyperf.Options
function M.setup(options)
  config.options = options or {}
  local group = vim.api.nvim_create_augroup("keyperf", { clear = true })
  if not config.binary() then
    vim.notify("keyperf was not found: " .. config.remedy, vim.log.levels.WARN)
    return
  end
  vim.api.nvim_create_user_command("KeyperfFix", function()
    M.fix()
  end, { desc = "Generate this buffer's missing and stale tables" })
  if config.options.fix_on_save then
    vim.api.nvim_create_autocmd("BufWritePre", {
      group = group,
      callback = function(event)
        M.fix(event.buf)
      end,
    })
  end

  if vim.lsp.enable then
    vim.lsp.config("keyperf", config.client())
    vim.lsp.enable("keyperf")
    return
  end
  vim.api.nvim_create_autocmd("FileType", {
    group = group,
    callback = function(event)
      attach(event.buf)
    end,
  })
  for _, bufnr in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(bufnr) then
      attach(bufnr)
    end
  end
end

return M
