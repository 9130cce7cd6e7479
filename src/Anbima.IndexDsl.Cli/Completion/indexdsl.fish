function __indexdsl_suggest
  set -lx INDEXDSL_COMPLETE (commandline -cp | string collect)
  set -l answer (indexdsl completion fish 2>/dev/null)
  set -l option (commandline -ct | string match -r -- '^--[^=]*=')
  set -l path (commandline -ct | string replace -r -- '^--[^=]*=' '')
  set -l offers $answer[2..]
  switch "$answer[1]"
    case files
      set -a offers (complete -C "'' $path")
    case folders
      set -a offers (complete -C "'' $path" | string match -r '.*/$')
  end
  string join \n -- "$option"$offers
end
complete -c indexdsl -f -a '(__indexdsl_suggest)'
