Register-ArgumentCompleter -Native -CommandName indexdsl, indexdsl.exe, indexdsl.cmd -ScriptBlock {
  param($word, $command, $cursor)
  $length = $cursor - $command.Extent.StartOffset
  $env:INDEXDSL_COMPLETE = $command.Extent.Text.PadRight($length).Substring(0, $length)
  try {
    $paths, $offers = @(indexdsl completion powershell 2>$null)
  } finally {
    Remove-Item Env:INDEXDSL_COMPLETE
  }
  $option = if ($word -match '^--[^=]*=') { $Matches[0] } else { '' }
  $results = @(
    foreach ($offer in $offers) {
      $name = [Uri]::UnescapeDataString($offer)
      $text = $name
      if ($name -notmatch '^[\w./+-]+$') {
        $text = "'" + [Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($name) + "'"
      }
      [Management.Automation.CompletionResult]::new($option + $text, $name, 'ParameterValue', $name)
    }
    if ($paths -in 'files', 'folders') {
      foreach ($path in [Management.Automation.CompletionCompleters]::CompleteFilename($word.Substring($option.Length))) {
        if ($paths -eq 'files' -or $path.ResultType -eq 'ProviderContainer') {
          [Management.Automation.CompletionResult]::new($option + $path.CompletionText, $path.ListItemText, $path.ResultType, $path.ToolTip)
        }
      }
    }
  )
  # Given nothing, PowerShell would offer files.
  if ($results) { $results } else { '' }
}
