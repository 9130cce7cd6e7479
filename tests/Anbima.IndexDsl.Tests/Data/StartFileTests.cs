using System.IO.Pipes;
using System.Text;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Data.Start;
using NodaTime;

namespace Anbima.IndexDsl.Tests.Data;

public sealed class StartFileTests : IDisposable
{
    private readonly TestMarket market = new();

    public void Dispose() => market.Dispose();

    // The 9th is a Saturday, so the reading that run begins early is not the one that it needs.
    [Theory]
    [InlineData(0, "run", "--from", "2024-03-09", "--index", "IMA-S")]
    [InlineData(1, "diff", "ima", "mine.yaml", "--from", "2024-03-11")]
    [InlineData(0, "preview", "--from", "2024-03-11", "--date", "2024-03-13", "--index", "IMA-S", "--index", "IMA-B")]
    [InlineData(0, "explain", "--date", "2024-03-13", "--index", "IMA-S")]
    public void A_pipe_gives_what_a_file_gives(int exit, params string[] command)
    {
        if (!OperatingSystem.IsLinux() || Tool.Other is not null)
            return;
        const string Levels = "date,index,level\n2024-03-11,IMA-S,6123.5\n";
        market.WithSample("2024-03-01", "2024-03-15");
        var mine = market.Write("mine.yaml", "language: 1\nuse: [ima]\nindices:\n  Mine: { extends: IMA-S, share: 50% }\n");
        string[] arguments = [.. command.Select(word => word == "mine.yaml" ? mine : word), "--data", market.Data, "--start"];

        using var writer = new AnonymousPipeServerStream(PipeDirection.Out);
        using var reader = writer.ClientSafePipeHandle;
        var pipe = $"/proc/self/fd/{writer.GetClientHandleAsString()}";
        writer.Write(Encoding.UTF8.GetBytes(Levels));
        writer.Close();
        var fromFile = Tool.Run([.. arguments, market.Write("start.csv", Levels)]).Expect(exit);
        Assert.Equal(fromFile.Out, Tool.Run([.. arguments, pipe]).Expect(exit).Out);
    }

    [Fact]
    public void The_first_later_level_is_found_among_bad_rows()
    {
        var path = market.Write("start.csv", """
            date,index,level
            2024-05-09,Alfa,130.5
            2024-05-02,Alfa,100.5
            2024-05-03,Alfa,n/a
            2024-05-06,Alfa,-4
            2024-05-06,Alfa,1,2,3
            2024-05-07,ALFA,120.5
            2024-05-07,Alfa,121.5
            2024-05-02,Beta,7.5
            2024-05-03,Beta,

            """);
        var start = StartSource.OfFile(path).Read(ReadOptions.Default, May(2));

        Assert.Equal([(May(2), 100.5)], start["Alfa"]);
        Assert.Equal((May(7), 120.5), start.After("alfa", May(2)));
        Assert.Equal((May(2), 100.5), start.After("Alfa", May(1)));
        Assert.Null(start.After("Beta", May(2)));

        static Day May(int day) => Day.Of(new LocalDate(2024, 5, day));
    }
}
