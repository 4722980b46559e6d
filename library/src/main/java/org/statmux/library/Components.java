package org.statmux.library;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Starts the components that Declarative Services XML declares, without a framework. A service is whatever provides an
 * interface of the API, so a new kind of service needs nothing here.
 */
final class Components {
    private static final String API = "org.statmux.api.";

    private final ClassLoader loader;
    private final DocumentBuilder parser;

    Components(ClassLoader loader) {
        this.loader = loader;
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setAttribute(XMLConstants.ACCESS_EXTERNAL_DTD, "");
            this.parser = factory.newDocumentBuilder();
            // The default handler prints what it is about to throw.
            parser.setErrorHandler(new DefaultHandler());
        } catch (ParserConfigurationException failure) {
            throw new IllegalStateException(failure);
        }
    }

    static boolean isService(Class<?> type) {
        return (type.isInterface() && type.getName().startsWith(API))
                || Stream.concat(Stream.of(type.getInterfaces()), Stream.ofNullable(type.getSuperclass()))
                        .anyMatch(Components::isService);
    }

    /** Returns the services that one file declares. */
    List<Object> start(URL file) throws IOException, SAXException, ReflectiveOperationException {
        List<Object> services = new ArrayList<>();
        try (InputStream bytes = BundleManifest.open(file)) {
            for (Element component : elements(parser.parse(bytes).getElementsByTagNameNS("*", "component"))) {
                if (!component.getAttribute("enabled").equals("false")
                        && parts(component, "provide").stream()
                                .anyMatch(service ->
                                        service.getAttribute("interface").startsWith(API))) {
                    services.add(start(component));
                }
            }
        }
        return services;
    }

    private Object start(Element component) throws ReflectiveOperationException {
        Class<?> type =
                loader.loadClass(parts(component, "implementation").get(0).getAttribute("class"));
        String activate = component.getAttribute("activate");
        List<Method> activators = Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .flatMap(owner -> Stream.of(owner.getDeclaredMethods()))
                .filter(method -> method.getName().equals(activate.isEmpty() ? "activate" : activate))
                .toList();
        if (!parts(component, "reference").isEmpty()
                || Stream.of(type.getConstructors()).noneMatch(constructor -> constructor.getParameterCount() == 0)
                || activators.stream().anyMatch(method -> method.getParameterCount() > 0)) {
            throw new InstantiationException(
                    "it needs other services or arguments from a framework; make the object, and give it to Statmux.Builder.service");
        }
        Object service = type.getConstructor().newInstance();
        if (!activators.isEmpty()) {
            activators.get(0).setAccessible(true);
            activators.get(0).invoke(service);
        }
        return service;
    }

    private static List<Element> parts(Element component, String name) {
        return elements(component.getElementsByTagNameNS("*", name));
    }

    private static List<Element> elements(NodeList nodes) {
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }
}
