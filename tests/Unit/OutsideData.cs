namespace Halfwidth.Tests.Unit;

internal static class OutsideData
{
    public static string File(string name)
    {
        Assert.SkipWhen(Checkout.OutsideData is null, "HALFWIDTH_TEST_DATA does not name the folder of outside files.");
        return Path.Combine(Checkout.OutsideData, name);
    }
}
