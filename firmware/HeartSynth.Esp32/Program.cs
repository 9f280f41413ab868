using System;
using System.Device.Gpio;
using System.Threading;
using HeartSynth.Firmware;
using HeartSynth.Firmware.Boards;
using nanoFramework.Runtime.Native;

namespace HeartSynth.Esp32
{
    internal static class Program
    {
        private const int FaultShownMs = 5000;

        private static void Main()
        {
            var gpio = new GpioController();
            var panel = new GpioPanel(gpio);
            try
            {
                var board = new Board(
                    "ESP32-S3", new AdcBus(gpio), new TimerClock(), new InternalFlash(), new LinkUart(), panel, new Esp32System());
                board.Checksum = new RomChecksum();
                new VestProgram(board).Run();
            }
            catch (Exception error)
            {
                // There is no watchdog, and a stopped program would leave its last verdict lit for the next patient.
                panel.Buzz(false);
                panel.Show(Lights.Service);
                Console.WriteLine("HeartSynth stopped: " + error);
                Thread.Sleep(FaultShownMs);
                Power.RebootDevice();
            }
        }
    }
}
