package org.quadrille.formats.study;

import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Measurements;
import org.quadrille.api.study.Sample;

/** A distribution, and the measurements that it was fitted to. */
public record MeasuredInput(Distribution distribution, Measurements measurements, Sample sample) {}
