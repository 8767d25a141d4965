local config = require("keyperf.config")
local outputs = require("keyperf.outputs")
local sync = require("keyperf.sync")

local M = {}

local start_timeout_ms = 5000
local fix_timeout_ms = 20000

M.client = sync.client

---The client that was started without vim.lsp.enable.
---@type integer|nil
local client_id

---@param bufnr integer
---@return boolean
local function is_served(bufnr)
  return vim.tbl_contains(config.filetypes, vim.bo[bufnr].filetype) and vim.bo[bufnr].buftype == ""
end

---@return boolean
local function is_starting()
  if vim.lsp.enable then
    return #vim.lsp.get_clients({ name = "keyperf", _uninitialized = true }) > 0
  end
  return client_id ~= nil
end

---Waits for a server that is still starting, unless the buffer has no use for it.
---@param bufnr integer
---@return table|nil
local function ready_client(bufnr)
  local function is_ready()
    local client = M.client(bufnr)
    return client ~= nil and client.initialized == true
  end
  if not is_ready() and is_served(bufnr) and sync.text(bufnr):find("keyperf", 1, true) then
    local is_wanted = not vim.lsp.is_enabled or vim.lsp.is_enabled("keyperf")
    if not (is_starting() and vim.wait(start_timeout_ms, is_ready, 10)) and is_wanted then
      vim.notify("keyperf: the server is not running; :edit starts it again", vim.log.levels.WARN)
    end
  end
  return is_ready() and M.client(bufnr) or nil
end

---@param bufnr integer
local function update_tables(bufnr)
  local client = ready_client(bufnr)
  if not client then
    return
  end
  ---@param method string
  ---@param params table
  ---@return table|nil
  local function request(method, params)
    local response, failure = sync.call(client, "request_sync", method, params, fix_timeout_ms, bufnr)
    if not response or response.err then
      local cause = response and response.err.message or failure or "no answer"
      vim.notify("keyperf: the tables were not updated: " .. cause, vim.log.levels.WARN)
    end
    return response and response.result
  end
  sync.catch_up(bufnr)
  local start = { line = 0, character = 0 }
  local actions = request("textDocument/codeAction", {
    textDocument = { uri = vim.uri_from_bufnr(bufnr) },
    range = { start = start, ["end"] = start },
    context = { diagnostics = {}, only = { "source.fixAll.keyperf" } },
  })
  for _, action in ipairs(actions or {}) do
    if action.edit then
      vim.lsp.util.apply_workspace_edit(action.edit, "utf-16")
    else
      request("workspace/executeCommand", action.command)
    end
  end
end

---Generates a buffer's missing and stale tables, and waits for that.
---@param bufnr? integer the current buffer by default
function M.fix(bufnr)
  bufnr = (bufnr == nil or bufnr == 0) and vim.api.nvim_get_current_buf() or bufnr
  local written_before = outputs.written
  update_tables(bufnr)
  if outputs.written > written_before then
    outputs.save_source(bufnr)
  end
end

---Attaches without vim.lsp.enable, which came in 0.11.
---@param bufnr integer
local function attach(bufnr)
  if not is_served(bufnr) then
    return
  end
  if not client_id then
    client_id = vim.lsp.start_client(vim.tbl_extend("force", config.client(), {
      on_exit = function()
        client_id = nil
      end,
    }))
  end
  if client_id then
    vim.lsp.buf_attach_client(bufnr, client_id)
    sync.watch(bufnr)
  end
end

---@param options? keyperf.Options
function M.setup(options)
  config.options = options or {}
  local group = vim.api.nvim_create_augroup("keyperf", { clear = true })
  require("keyperf.commands").define()
  sync.start()
  local users_own = vim.lsp.enable and vim.lsp.config.keyperf or {}
  if not config.binary() and (not users_own.cmd or vim.deep_equal(users_own.cmd, config.client().cmd)) then
    vim.notify("keyperf was not found: " .. config.remedy, vim.log.levels.WARN)
    return
  end
  if config.options.fix_on_save then
    vim.api.nvim_create_autocmd("BufWritePre", {
      group = group,
      callback = function(event)
        -- ":write other" only makes a copy.
        if vim.fn.fnamemodify(event.match, ":p") == vim.api.nvim_buf_get_name(event.buf) then
          update_tables(event.buf)
        end
      end,
    })
  end

  if vim.lsp.enable then
    -- This only has lsp/keyperf.lua read again. What the user has configured goes on top of that.
    vim.lsp.config("keyperf", {})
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
