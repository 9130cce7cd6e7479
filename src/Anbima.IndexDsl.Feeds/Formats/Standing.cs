namespace Anbima.IndexDsl.Feeds.Formats;

/// <summary>What the market-quantity page says of a bond's part in IMA (§2.a, note 1), as the rule files spell it.</summary>
internal static class Standing
{
    /// <summary>It takes part for good, from its second public offering.</summary>
    public const string Definitive = "definitive";

    public const string Provisional = "provisional";

    public const string Out = "out";
}
