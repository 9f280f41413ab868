using System;
using System.Device.Adc;
using HeartSynth.Firmware.Boards;

namespace HeartSynth.Esp32
{
    internal sealed class Esp32System : ISystem
    {
        /// <summary>
        /// The cell's voltage at the top code: the nominal 3.1 V range, behind a divider that halves. The runtime gives raw codes and
        /// does not apply the chip's calibration, so compare each board with a meter.
        /// </summary>
        private const int FullScaleMillivolts = 2 * 3100;

        private const int TopCode = 4095;
        private const int Readings = 16;

        // On the S3, GPIO 1 to 10 are channels 0 to 9.
        private readonly AdcChannel _battery = new AdcController().OpenChannel(Pins.BatterySense - 1);

        // On an ESP32 this reads the hardware generator.
        private readonly Random _random = new Random();

        // A field, for the reason given in TimerClock.
        private int _freeBytes;

        public int BatteryMillivolts()
        {
            int sum = 0;
            for (int i = 0; i < Readings; i++)
            {
                sum += _battery.ReadValue();
            }

            return sum * FullScaleMillivolts / (Readings * TopCode);
        }

        public int CollectGarbage()
        {
            _freeBytes = (int)nanoFramework.Runtime.Native.GC.Run(true);
            return _freeBytes;
        }

        public int NextRandom() => _random.Next();
    }
}
