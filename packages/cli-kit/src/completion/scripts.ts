/** Each script hands the words so far to `NAME completion words`, so it never goes out of date. */
export function scripts(name: string): Record<string, { script: string; setUp: string }> {
  const handler = `_${name.replace(/\W/g, "_")}`;
  const ask = `${name} completion words --`;
  return {
    bash: {
      setUp: `source <(${name} completion bash)`,
      script: `${handler}() {
  COMPREPLY=($(${ask} "\${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null))
}
complete -o default -F ${handler} ${name}`,
    },
    zsh: {
      setUp: `source <(${name} completion zsh)`,
      script: `#compdef ${name}
${handler}() {
  local -a found
  found=($(${ask} "\${(@)words[2,CURRENT]}" 2>/dev/null))
  if (( $#found )); then compadd -a found; else _files; fi
}
compdef ${handler} ${name}`,
    },
    powershell: {
      setUp: `${name} completion powershell | Out-String | Invoke-Expression`,
      script: `Register-ArgumentCompleter -Native -CommandName ${name} -ScriptBlock {
  param($last, $line, $cursor)
  $before = $line.CommandElements | Where-Object { $_.Extent.StartOffset -lt $cursor }
  $words = @($before | Select-Object -Skip 1 | ForEach-Object { "$_" })
  if (-not $last) { $words += '' }
  & ${name} completion words '--' @words 2>$null
}`,
    },
    fish: {
      setUp: `${name} completion fish | source`,
      script: `function ${handler}
  set -l words (commandline -opc)
  set -l last (commandline -ct)
  ${ask} $words[2..] "$last" 2>/dev/null
end
complete -c ${name} -a '(${handler})'`,
    },
  };
}
