* Behavioural models, written for this project. They have gain, bandwidth, white noise and output limits; no offset, slew or 1/f noise.

* One amplifier of a TLV9064: 100 dB, 10 MHz, 16 nV/rtHz (the thermal noise of Rnoise).
.subckt opamp plus minus out supply
Rnoise plus noisy 15k
Gin 0 pole noisy minus 1
Rpole pole 0 100k
Cpole pole 0 15.9n
Bout out 0 V = v(supply)/2 * (1 + 0.98 * tanh(v(pole) / (0.49 * v(supply) + 1u)))
.ends

* INA333: gain 1 + 100k/RG, 35 kHz, 80 dB common-mode rejection, 70 nV/rtHz, output to within 50 mV of the rails.
* The voltage across RG is the input's, so its current sets the gain, as in the real part.
.subckt inamp plus minus rg1 rg2 ref out supply
Rnoise plus noisy 300k
Eplus drive 0 noisy 0 1
Vsense drive rg1 0
Eminus rg2 0 minus 0 1
Bgain ideal 0 V = v(ref) + v(noisy, minus) + 100k * i(Vsense) + 4e-4 * (v(minus) - v(ref))
Rpole ideal pole 10
Cpole pole 0 455n
Bout out 0 V = min(max(v(pole), 0.05), v(supply) - 0.05)
.ends

* The ADS131M08's inputs at gains 1 to 4.
.subckt adc plus minus
Rin plus minus 330k
.ends
