namespace Anbima.IndexDsl.Reports.Html;

/// <summary>The rule language's own words in Portuguese. An author's are in the translation beside each rule file.</summary>
internal static class Vocabulary
{
    /// <summary>Built-in names and functions.</summary>
    public static readonly IReadOnlyDictionary<string, string> BuiltIn = Pairs("""
        date=data; level=número_índice; quantity=quantidade; holding=quantidade_teórica; member=na_carteira; members=carteira
        parts=componentes; next_rebalancing=próximo_rebalanceamento; last_rebalancing=último_rebalanceamento; index_name=nome_do_índice
        exists=existe; previous=anterior; latest=mais_recente; steps=faixas; match=conforme; solve=resolver; sum=soma; product=produto
        count=contagem; count_distinct=contagem_de_distintos; any=algum; all=todos; min=mín; max=máx; mean=média
        weighted_mean=média_ponderada; median=mediana; percentile=percentil; stdev=desvio_padrão; first=primeiro; last=último
        rank=posição; round=arredondar; trunc=truncar; abs=abs; sqrt=raiz; exp=exp; ln=ln; year=ano; month=mês; day=dia
        weekday=dia_da_semana; date_of=data_de; start_of_month=início_do_mês; end_of_month=fim_do_mês; start_of_year=início_do_ano
        days_between=dias_entre; months_between=meses_entre; business_days=dias_úteis; following=dia_útil_seguinte
        preceding=dia_útil_anterior; is_business_day=é_dia_útil
        """);

    /// <summary>The keys of a rule file.</summary>
    public static readonly IReadOnlyDictionary<string, string> Keys = Pairs("""
        language=linguagem; methodology=metodologia; about=descrição; source=fonte; notice=aviso prévio; use=usa; title=título
        enumerations=enumerações; values=valores; ordered=ordem; also written=outras grafias; calendars=calendários; calendar=calendário
        weekend=fim de semana; holidays=feriados; on=em; from=desde; until=até; known from=conhecido desde; observed=transferido para
        tables=tabelas; columns=colunas; key=chave; holds=vale; daily=diária; optional=opcional; checks=verificações
        cash flows=fluxos de caixa; of=de; last=último; every=a cada; after=após; end of month=fim de mês; date=data; amount=valor
        define=definições; is=é; initially=de início; starts on=começa em; starts at=valor inicial; templates=modelos; indices=índices
        parameters=parâmetros; extends=estende; with=com; base=base; level=número-índice; ends when=encerra-se quando; universe=universo
        part of=parte de; combines=combina; rebalance=rebalanceia; also rebalance when=também rebalanceia quando; where=onde
        eligible=elegibilidade; quantity=quantidade de mercado; share=parcela; cap=limite de peso; caps=limites de peso; at=valor; per=por
        among=entre; price=preço; floor=piso; holding=quantidade teórica; before the level=antes do número-índice
        after the level=após o número-índice; when=quando; switch=troca de carteira; to=para; weight=peso; statistics=estatísticas
        member statistics=estatísticas de um ativo; label=nome de um ativo; composition=composição; alerts=alertas; notes=observações
        for each=para cada; show=mostra; severity=gravidade; grave when=grave quando; grave over weight=grave acima do peso de
        at stake=peso em jogo; publication=divulgação; cut-off=data de corte; preview=prévia; results=resultados
        largest move=maior variação; corrections=admite correções
        """);

    /// <summary>What else may stand in a value: the words of expressions, schedules, holidays, column types and closed lists.</summary>
    public static readonly IReadOnlyDictionary<string, string> Phrases = Pairs("""
        and=e; or=ou; not=não; in=em; if=se; then=então; else=senão; otherwise=ou, na falta,; at=em; of=de; over=sobre; where=onde; by=por
        true=verdadeiro; false=falso; none=nenhum; undefined=indefinido; let=seja; from=desde; to=até; on=em; yes=sim; no=não
        bd=du; days=dias; months=meses; years=anos; over last=sobre os últimos; over days from=sobre os dias úteis desde
        monthly on day=mensal, no dia; monthly on business day=mensal, no dia útil; monthly on last business day=mensal, no último dia útil
        monthly on=mensal, em; weekly on=semanal, em; every=a cada; through=passando por; second=segundo; third=terceiro; fourth=quarto
        Monday=segunda-feira; Tuesday=terça-feira; Wednesday=quarta-feira; Thursday=quinta-feira; Friday=sexta-feira; Saturday=sábado
        Sunday=domingo; January=janeiro; February=fevereiro; March=março; April=abril; May=maio; June=junho; July=julho; August=agosto
        September=setembro; October=outubro; November=novembro; December=dezembro; Easter=Páscoa
        nearest weekday=o dia de semana mais próximo; next weekday=o próximo dia de semana livre
        number=número; text=texto; boolean=sim ou não; percent=percentual; monthly percent=percentual mensal; index name=nome de índice
        optional=opcional; always=sempre; on its date=na sua data; until the next row=até a linha seguinte; as events=como eventos
        highest first=do maior para o menor; lowest first=do menor para o maior; note=observação; warning=aviso; grave=grave
        instrument=ativo; exclusion=exclusão; rebalancing=rebalanceamento; row of=linha de
        member at a rebalancing=ativo da carteira no rebalanceamento; instrument at a rebalancing=ativo no rebalanceamento
        largest move=maior variação admitida; moves by more than its largest move=varia mais que a maior variação admitida
        """);

    /// <summary>The usual ways to break a portfolio down, for rules that have no translation.</summary>
    public static readonly IReadOnlyDictionary<string, string> Groupings =
        Pairs("type=tipo; maturity=vencimento; issuer=emissor; indexer=indexador; sector=setor");

    private static Dictionary<string, string> Pairs(string text) =>
        text.Split([';', '\n'], StringSplitOptions.TrimEntries).Select(pair => pair.Split('='))
            .ToDictionary(pair => pair[0], pair => pair[1]);
}
