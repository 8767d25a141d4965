local config = require("keyperf.config")

local M = {}

---An element of what `keyperf scan --json` prints.
---@class keyperf.Lookup
---@field path string
---@field line integer
---@field form string
---@field count integer
---@field ready boolean
---@field reason string

---@param lookups keyperf.Lookup[]
---@param folder string what their paths are relative to
local function show(lookups, folder)
  local items = {}
  for _, lookup in ipairs(lookups) do
    local is_absolute = lookup.path:match("^/") or lookup.path:match("^%a:")
    local obstacle = lookup.ready and "" or "; not ready: " .. lookup.reason
    table.insert(items, {
      filename = is_absolute and lookup.path or folder .. "/" .. lookup.path,
      lnum = lookup.line,
      text = ("%s with %d keys%s"):format(lookup.form, lookup.count, obstacle),
    })
  end
  vim.fn.setqflist({}, " ", { title = "keyperf scan", items = items })
  if #items == 0 then
    vim.notify("keyperf: no lookup here is large enough for a table to be faster")
  else
    vim.cmd("botright copen")
  end
end

---Fills the quickfix list in the background.
---@param arguments string[] those of `keyperf scan`
function M.run(arguments)
  local binary = config.binary()
  if not binary then
    vim.notify("keyperf was not found: " .. config.remedy, vim.log.levels.ERROR)
    return
  end
  local folder = vim.fn.getcwd()
  local output = { stdout = "", stderr = "" }
  ---@param lines string[]
  ---@param stream "stdout"|"stderr"
  local function keep(_, lines, stream)
    output[stream] = vim.trim(table.concat(lines, "\n"))
  end
  vim.fn.jobstart(vim.list_extend({ binary, "scan", "--json" }, vim.tbl_map(vim.fn.expand, arguments)), {
    cwd = folder,
    stdout_buffered = true,
    stderr_buffered = true,
    on_stdout = keep,
    on_stderr = keep,
    on_exit = function()
      local is_list, lookups = pcall(vim.fn.json_decode, output.stdout)
      if output.stderr ~= "" then
        vim.notify(output.stderr, vim.log.levels.WARN)
      end
      if is_list and (#lookups > 0 or output.stderr == "") then
        show(lookups, folder)
      end
    end,
  })
end

return M
