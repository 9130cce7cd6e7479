using Anbima.IndexDsl.Core.Calendars;

namespace Anbima.IndexDsl.Tools.Explain;

/// <summary>The rule that kept an instrument out of a portfolio, or took it out.</summary>
/// <param name="Index">Whose rule it is: the index asked about, or one that it is part of, combines or follows.</param>
/// <param name="Day">The day on which the rule was applied.</param>
/// <param name="Key">
/// The rule's key: <c>where</c>, <c>eligible</c>, <c>quantity</c>, <c>share</c>, <c>cap</c>, <c>floor</c>, <c>holding</c>,
/// <c>before the level</c> or <c>after the level</c>; or <c>combines</c>, when no part's <c>where</c> takes the instrument.
/// </param>
/// <param name="Rule">The rule.</param>
internal sealed record ExclusionReason(string Index, Day Day, string Key, Citation Rule)
{
    /// <summary>Whether the instrument is simply not of the kind that the family of indices is about.</summary>
    public bool IsOutOfScope { get; init; }

    /// <summary>Whether the test had no value, which stops a run.</summary>
    public bool IsUndecided { get; init; }

    /// <summary>Why the instrument is out, to follow its name.</summary>
    public string Says => Key switch
    {
        "where" or "eligible" => $"{(IsUndecided ? "has no value for" : "fails")} '{Rule.Name}'",
        "combines" => "belongs to none of the parts",
        "quantity" or "share" or "holding" => $"has a {Key} of 0",
        "cap" or "floor" => $"is cut out by the {Key}",
        _ => $"was taken out by '{Rule.Name}' on {Day}",
    };

    /// <summary>Why the instrument comes in, once this reason has ceased to hold.</summary>
    public string Lifted => Key switch
    {
        "where" or "eligible" => $"now passes '{Rule.Name}'",
        "combines" => "now belongs to one of the parts",
        "quantity" or "share" or "holding" => $"now has a {Key} above 0",
        "cap" or "floor" => $"is no longer cut out by the {Key}",
        _ => $"is back after '{Rule.Name}' took it out on {Day}",
    };
}

/// <summary>An instrument's entry into a portfolio, or its exit.</summary>
/// <param name="Id">The instrument.</param>
/// <param name="Enters">Whether it enters.</param>
/// <param name="Reason">For an exit, what took it out; for an entry, what had kept it out. Null if that lies before the run.</param>
internal sealed record MembershipChange(string Id, bool Enters, ExclusionReason? Reason)
{
    /// <summary>The cause, to follow the instrument's name.</summary>
    public string Says => Enters ? Reason?.Lifted ?? "passes every rule" : Reason?.Says ?? "is no longer chosen";
}
