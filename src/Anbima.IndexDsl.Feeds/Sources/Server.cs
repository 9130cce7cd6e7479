namespace Anbima.IndexDsl.Feeds.Sources;

/// <summary>A publisher's server.</summary>
/// <param name="Name">What <c>--source</c> calls it.</param>
/// <param name="Title">What a message calls it.</param>
internal sealed record Server(string Name, string Title, string Address)
{
    public static Server Portal { get; } = new("portal", "the portal", "https://www.anbima.com.br");

    public static Server Histories { get; } =
        new("histories", "the store of histories", "https://s3-data-prd-use1-precos.s3.us-east-1.amazonaws.com");

    public static Server Treasury { get; } = new("treasury", "the Treasury", "https://apiapex.tesouro.gov.br");

    public static Server CentralBank { get; } = new("central-bank", "the central bank", "https://api.bcb.gov.br");

    public static Server Registry { get; } = new("registry", "the registry", "https://www.debentures.com.br");

    public static Server Feed { get; } = new("feed", "ANBIMA Feed", "https://api.anbima.com.br");

    public static IReadOnlyList<Server> Free { get; } = [Portal, Histories, Treasury, CentralBank, Registry];

    public static IReadOnlyList<Server> All { get; } = [.. Free, Feed];
}
