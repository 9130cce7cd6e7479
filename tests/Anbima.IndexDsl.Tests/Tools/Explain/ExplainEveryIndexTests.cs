using Anbima.IndexDsl.Cli.Commands;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Feeds.Sample;
using Anbima.IndexDsl.Reports;
using Anbima.IndexDsl.Tools.Explain;
using NodaTime;

namespace Anbima.IndexDsl.Tests.Tools.Explain;

public sealed class ExplainEveryIndexTests
{
    [Fact]
    public void On_the_sample_market_every_explanation_agrees_with_the_run()
    {
        var (compilation, from, to) = (Compilation.Bundled(), new LocalDate(2024, 7, 10), new LocalDate(2024, 8, 16));
        var market = SampleMarket.Covering(from, to, compilation.Plan.Indices[0].Calendar.Actual).ToData();
        var result = compilation.Run(market, new RunOptions { From = from, To = to });
        var random = new Random(1);
        using var terminal = new Terminal(TextWriter.Null, TextWriter.Null);
        Assert.True(result.Indices.Count > 25);
        foreach (var index in result.Indices)
        {
            foreach (var day in new[] { Day.Of(2024, 7, 11), Day.Of(2024, 8, 1), Day.Of(2024, 8, 15) })
            {
                var whole = Ask(new Question(index.Name, day)).Whole;
                Assert.Equal(index.Level(day), whole.Level.Value);
                if (index.Plan.Universe is not { } universe)
                    continue;
                Assert.True(whole.Reconciliation.IsRounding);
                Assert.All(whole.Moves, move => Assert.NotNull(move.Reason));
                var portfolio = whole.Chosen ?? whole.InForce;
                Assert.Equal(result.Evaluator.Data[universe].Count, portfolio.Members.Count + portfolio.LeftOut.Count);

                var member = whole.InForce.Members[random.Next(whole.InForce.Members.Count)];
                var standing = Ask(new Question(index.Name, day, member.Id)).Instrument.InForce;
                var since = standing.Adjustments.Where(step => step.Day > standing.Investment.Value.Day
                    && (step.Day < day || step.Key == "before the level"));
                Assert.Equal(member.Holding,
                    since.Aggregate(standing.Investment.Value.Tree.Value, (holding, step) => holding * step.Effect.Factor), 1e-10);

                var nonMember = portfolio.LeftOut[random.Next(portfolio.LeftOut.Count)];
                var explanation = Ask(new Question(index.Name, day, nonMember.Id)).Instrument;
                Assert.Equal(nonMember.Reason, (explanation.Chosen ?? explanation.InForce).Reason);
            }
        }

        Explanation Ask(Question question)
        {
            var explanation = Explainer.Explain(compilation, result, question);
            ExplainCommand.Show(explanation, asJson: random.Next(2) == 0, terminal);
            return explanation;
        }
    }
}
