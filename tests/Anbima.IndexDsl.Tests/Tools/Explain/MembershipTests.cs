using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Tools.Explain;

namespace Anbima.IndexDsl.Tests.Tools.Explain;

public sealed class MembershipTests : IDisposable
{
    private readonly TestMarket market = new();

    public void Dispose() => market.Dispose();

    [Fact]
    public void A_sub_index_blames_its_parents_rules_for_entries_and_exits()
    {
        Assert.Equal(
            [
                "+CHG is back after 'exclusions and buybacks' took it out on 2024-03-13 (IDA-DI, IDA §5.a, §5.b)",
                "+NEW now passes 'two days in the sample' (IDA-Geral, IDA §3.a)",
                "-DOWN fails 'investment grade' (IDA-Geral, IDA §3.a)",
            ],
            Moves("IDA-DI", Day.Of(2024, 4, 1)));
    }

    [Fact]
    public void An_exit_between_rebalancings_names_the_adjustment()
    {
        Assert.Equal(["-CHG was taken out by 'exclusions and buybacks' on 2024-03-13 (IDA-Geral, IDA §5.a, §5.b)"],
            Moves("IDA-Geral", Day.Of(2024, 3, 13)));
        Assert.Empty(Moves("IDA-Geral", Day.Of(2024, 3, 14)));
    }

    private IEnumerable<string> Moves(string index, Day day)
    {
        var result = Compilation.Bundled()
            .Run(MarketData.FromFolders(SmallMarkets.Debentures(market)), new RunOptions { Indices = [index] });
        return new MembershipReasons(result).Moves(result[index].Plan, day)
            .Select(move => $"{(move.Enters ? '+' : '-')}{move.Id} {move.Says} ({move.Reason.Index}, {move.Reason.Rule.Clause})");
    }
}
