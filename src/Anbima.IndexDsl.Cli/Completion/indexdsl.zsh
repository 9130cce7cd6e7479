_indexdsl() {
  local -a answer
  local found=1
  answer=("${(@f)$(INDEXDSL_COMPLETE="${words[1,CURRENT-1]} $QIPREFIX$PREFIX" indexdsl completion zsh 2>/dev/null)}")
  compset -P 1 '--*='
  compadd -- "${(@)answer[2,-1]}" && found=0
  case $answer[1] in
    files) _files && found=0 ;;
    folders) _files -/ && found=0 ;;
  esac
  return found
}
compdef _indexdsl indexdsl
