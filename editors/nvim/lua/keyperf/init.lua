local config = require("keyperf.config")
local outputs = require("keyperf.outputs")

local M = {}

local start_timeout_ms = 5000
local fix_timeout_ms = 20000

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

---@param bufnr integer
---@return boolean
local function is_served(bufnr)
  return vim.tbl_contains(config.filetypes, vim.bo[bufnr].filetype) and vim.bo[bufnr].buftype == ""
end

---@param bufnr integer
---@return boolean
local function mentions_keyperf(bufnr)
  return table.concat(vim.api.nvim_buf_get_lines(bufnr, 0, -1, false), "\n"):find("keyperf", 1, true) ~= nil
end

---Waits for a server that is still starting, unless the buffer has no use for it.
---@param bufnr integer
---@return table|nil
local function ready_client(bufnr)
  local function is_ready()
    local client = M.client(bufnr)
    return client ~= nil and client.initialized == true
  end
  if not is_ready() and not (is_served(bufnr) and mentions_keyperf(bufnr)) then
    return nil
  end
  if not vim.wait(start_timeout_ms, is_ready, 10) then
    vim.notify("keyperf: the server is not running; see :checkhealth keyperf", vim.log.levels.WARN)
    return nil
  end
  return M.client(bufnr)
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
    local response, failure
    if vim.fn.has("nvim-0.11") == 1 then
      response, failure = client:request_sync(method, params, fix_timeout_ms, bufnr)
    else
      response, failure = client.request_sync(method, params, fix_timeout_ms, bufnr)
    end
    if not response or response.err then
      local cause = response and response.err.message or failure or "no answer"
      vim.notify("keyperf: the tables were not updated: " .. cause, vim.log.levels.WARN)
    end
    return response and response.result
  end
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

---@type integer|nil
local client_id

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
  end
end

---Neovim tells a server of a buffer's new name only after :saveas has written it.
---@param group integer
local function follow_renames(group)
  ---@type table<integer, integer>
  local detached = {}
  vim.api.nvim_create_autocmd("BufFilePre", {
    group = group,
    callback = function(event)
      local client = M.client(event.buf)
      if client and event.buf == vim.api.nvim_get_current_buf() then
        detached[event.buf] = client.id
        vim.lsp.buf_detach_client(event.buf, client.id)
      end
    end,
  })
  vim.api.nvim_create_autocmd("BufFilePost", {
    group = group,
    callback = function(event)
      if detached[event.buf] then
        vim.lsp.buf_attach_client(event.buf, detached[event.buf])
        detached[event.buf] = nil
      end
    end,
  })
end

---@param options? keyperf.Options
function M.setup(options)
  config.options = options or {}
  local group = vim.api.nvim_create_augroup("keyperf", { clear = true })
  require("keyperf.commands").define()
  local users_own = vim.lsp.enable and vim.lsp.config.keyperf or {}
  if not config.binary() and (not users_own.cmd or vim.deep_equal(users_own.cmd, config.client().cmd)) then
    vim.notify("keyperf was not found: " .. config.remedy, vim.log.levels.WARN)
    return
  end
  if config.options.fix_on_save then
    follow_renames(group)
    vim.api.nvim_create_autocmd("BufWritePre", {
      group = group,
      callback = function(event)
        update_tables(event.buf)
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
