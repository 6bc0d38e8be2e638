package org.quadrille.report;

import java.util.List;
import org.quadrille.api.provider.InstalledProvider;

/**
 * What is needed to make a report again.
 *
 * @param command the command line, with its seed
 * @param studyText the study's file; empty when there is none
 * @param methods the providers that were used
 */
public record Provenance(String command, String studyText, List<InstalledProvider> methods) {}
