-- Keeps the server's text that of the buffer, in two cases where Neovim does not.
local M = {}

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

---Calls a client's method. They have taken the client itself since 0.11.
---@param client table
---@param method string
---@return any ...
function M.call(client, method, ...)
  if vim.fn.has("nvim-0.11") == 1 then
    return client[method](client, ...)
  end
  return client[method](...)
end

---@param bufnr integer
---@return string
function M.text(bufnr)
  local line_end = ({ dos = "\r\n", mac = "\r" })[vim.bo[bufnr].fileformat] or "\n"
  return table.concat(vim.api.nvim_buf_get_lines(bufnr, 0, -1, false), line_end) .. line_end
end

---The tick of the last change to each buffer that is watched.
---@type table<integer, integer>
local last_change = {}

---Neovim stops reporting a buffer's changes for good if one is made while it has no server.
---A fix would then be made from old text, so the whole text is sent in their place.
---@param bufnr integer
function M.catch_up(bufnr)
  local client, version = M.client(bufnr), last_change[bufnr]
  if not client or not version or (vim.lsp.util.buf_versions[bufnr] or 0) >= version then
    return
  end
  vim.lsp.util.buf_versions[bufnr] = version
  M.call(client, "notify", "textDocument/didChange", {
    textDocument = { uri = vim.uri_from_bufnr(bufnr), version = version },
    contentChanges = { { text = M.text(bufnr) } },
  })
end

---@param bufnr integer
function M.watch(bufnr)
  if last_change[bufnr] then
    return
  end
  last_change[bufnr] = 0
  vim.api.nvim_buf_attach(bufnr, false, {
    on_lines = function(_, _, tick)
      last_change[bufnr] = tick
      vim.schedule(function()
        M.catch_up(bufnr)
      end)
    end,
    on_reload = function()
      last_change[bufnr] = 0
    end,
    on_detach = function()
      last_change[bufnr] = nil
    end,
  })
end

---Neovim tells a server of a buffer's new name only after :saveas has written it, if at all.
---@param event { event: string, buf: integer }
local function follow_name(event)
  local client = M.client(event.buf)
  if not client then
    return
  end
  local document = { uri = vim.uri_from_bufnr(event.buf) }
  if event.event == "BufFilePre" then
    M.call(client, "notify", "textDocument/didClose", { textDocument = document })
    return
  end
  document.languageId, document.text = vim.bo[event.buf].filetype, M.text(event.buf)
  document.version = vim.lsp.util.buf_versions[event.buf] or 0
  M.call(client, "notify", "textDocument/didOpen", { textDocument = document })
end

function M.start()
  local group = vim.api.nvim_create_augroup("keyperf.sync", { clear = true })
  vim.api.nvim_create_autocmd({ "BufFilePre", "BufFilePost" }, { group = group, callback = follow_name })
  if vim.fn.exists("##LspAttach") == 1 then
    vim.api.nvim_create_autocmd("LspAttach", {
      group = group,
      callback = function(event)
        if M.client(event.buf) then
          M.watch(event.buf)
        end
      end,
    })
  end
end

return M
