using HeartSynth.Device.Virtual;
using HeartSynth.Firmware.Panel;

namespace HeartSynth.Firmware.Tests;

public class ButtonTests
{
    /// <summary>Times in milliseconds, up and down in turn from power-up. In a negative one the program is too busy to poll.</summary>
    [Theory]
    [InlineData("Short", 100, 100, 100)]
    [InlineData("Short", 100, 10, 10, 10, 10, 200, 10, 10, 10, 10, 100)]
    [InlineData("", 100, 20, 100)]
    [InlineData("Held", 100, 9000, 100)]
    [InlineData("", 0, 9000, 100)]
    [InlineData("Short Short", 100, 1900, 100, 100, 100)]
    [InlineData("", 100, -20_000, 0, 100, 100)]
    public void Only_a_deliberate_press_counts_and_only_once(string presses, params int[] milliseconds)
    {
        var clock = new VirtualClock();
        var panel = new VirtualPanel(new VestFaults());
        var button = new Button(panel, clock);
        var seen = new List<Press>();
        foreach ((int index, int duration) in milliseconds.Index())
        {
            panel.ButtonDown = index % 2 == 1;
            clock.Sleep(Math.Max(0, -duration));
            for (int elapsed = 0; elapsed < duration; elapsed += 10, clock.Sleep(10))
            {
                seen.Add(button.Poll());
            }
        }

        Assert.Equal(presses, string.Join(' ', seen.Where(press => press != Press.None)));
    }
}
