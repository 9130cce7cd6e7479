_indexdsl() {
  local kind word line=${COMP_LINE:0:COMP_POINT}
  local before=${line%"$2"}
  COMPREPLY=()
  {
    read -r kind
    while IFS= read -r word; do
      # A word stays text, whichever quote it was begun with.
      case $before in
        *\') word=${word//\'/\'\\\'\'} ;;
        *\") word=$(sed 's/[$`"\\]/\\&/g; s/!/"\\!"/g' <<<"$word") ;;
        *) printf -v word %q "$word" ;;
      esac
      COMPREPLY+=("$word")
    done
  } < <(INDEXDSL_COMPLETE=$line indexdsl completion bash 2>/dev/null)
  if [[ $kind == files || $kind == folders ]]; then
    compopt -o filenames 2>/dev/null
    while IFS= read -r word; do
      COMPREPLY+=("$word")
    done < <(if [[ $kind == files ]]; then compgen -f -- "$2"; else compgen -d -- "$2"; fi)
  fi
}
complete -F _indexdsl indexdsl
