package org.quadrille.api.provider;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.service.component.annotations.ComponentPropertyType;

/**
 * Gives a provider's component the service property {@code quadrille.provider.id}, so that a host
 * can filter on it. Studies go by the {@link Descriptor}, and work without it.
 */
@ComponentPropertyType
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface ProviderId {
  /** The start of the property's name. */
  String PREFIX_ = "quadrille.";

  /** The id of the provider's descriptor. */
  String value();
}
