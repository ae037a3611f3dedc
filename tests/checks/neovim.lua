-- Drives the language server from Neovim, set up with the lines that the manual gives.

local function wait_for(what, condition)
  assert(vim.wait(20000, condition, 10), "no sign of " .. what)
end

local function line(number)
  return vim.fn.getline(number)
end

-- Asks about the first `here` on a line. Neovim works out the position, in UTF-16.
local function ask(method, number, here, extra)
  vim.api.nvim_win_set_cursor(0, { number, line(number):find(here, 1, true) - 1 })
  local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), extra or {})
  local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 20000))
  return assert(answer.result, vim.inspect(answer))
end

local function open(name, lines)
  local path = vim.fn.tempname() .. name
  vim.fn.writefile(lines, path)
  vim.cmd("edit! " .. vim.fn.fnameescape(path))
  wait_for("a diagnostic in " .. name, function()
    return #vim.diagnostic.get(0) > 0
  end)
  return vim.diagnostic.get(0)[1]
end

local function main()
  local manual = table.concat(vim.fn.readfile("docs/editors.md"), "\n")
  assert(loadstring(manual:match("```lua\n(.-)```")))()

  local mistake = open("a.frac", {
    "/* 🌿é */ gram g = { angel: 25, color: 'teal', init: 'FXF', rules: { 'X' -> 'F[+X]' } }",
    "main() { draw(g, 3); }",
  })
  assert(line(1):sub(mistake.col + 1, mistake.end_col) == "angel")

  local at = { line = 0, character = 22 }
  local fixes = ask("codeAction", 1, "angel", { range = { start = at, ["end"] = at }, context = { diagnostics = {} } })
  vim.lsp.util.apply_workspace_edit(fixes[1].edit, "utf-16")
  wait_for("the mistake going", function()
    return #vim.diagnostic.get(0) == 0
  end)

  assert(ask("hover", 1, "XF").contents.value:find("'X' -> 'F[+X]'", 1, true))
  assert(#ask("references", 1, "XF", { context = { includeDeclaration = true } }) == 3)
  assert(ask("definition", 2, "g,")[1].range.start.character == 15)
  assert(#ask("completion", 1, "eal") == 148)
  assert(#ask("documentColor", 1, "g") == 1)
  assert(ask("documentSymbol", 1, "g")[2].name == "main")

  vim.lsp.util.apply_workspace_edit(ask("rename", 1, "XF", { newName = "bud" }), "utf-16")
  local edits = ask("formatting", 1, "g", { options = { tabSize = 4, insertSpaces = true } })
  vim.lsp.util.apply_text_edits(edits, vim.api.nvim_get_current_buf(), "utf-16")
  assert(line(5) == "    init: 'F bud F',", line(5))
  assert(line(6) == "    rules: { 'bud' -> 'F[+bud]' },", line(6))

  assert(open("b.jeomc", { "int x = nosuch" }).message:find("nosuch"))
  io.stdout:write("neovim: the server does all that was asked of it\n")
end

local is_ok, failure = xpcall(main, debug.traceback)
if not is_ok then
  io.stderr:write(failure .. "\n")
end
vim.cmd(is_ok and "qall!" or "cquit!")
