import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.ClassFile;
import javassist.bytecode.MethodInfo;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Extracts what callers can use, for bin/check-api. {@code stubs OUT JAR...} writes the API of the
 * jars as one jar of classes without code, and {@code flags} lists the arguments of the command.
 */
final class Surface {
  private static final String INTERNAL = "io\\.qqn\\.(engine|twin)|.*\\.internal(\\..*)?";
  private static final int VISIBLE = AccessFlag.PUBLIC | AccessFlag.PROTECTED;

  private Surface() {}

  public static void main(String[] arguments) throws Exception {
    if (arguments[0].equals("flags")) {
      Set<String> lines = new TreeSet<>();
      listFlags("qqn", new CommandLine(Class.forName("io.qqn.cli.Main")), lines);
      lines.forEach(System.out::println);
    } else {
      writeStubs(Path.of(arguments[1]), List.of(arguments).subList(2, arguments.length));
    }
  }

  private static void listFlags(String name, CommandLine command, Set<String> lines) {
    lines.add(name);
    for (OptionSpec option : command.getCommandSpec().options()) {
      for (String flag : option.names()) {
        lines.add(name + " " + flag + " takes " + option.arity());
      }
    }
    for (PositionalParamSpec parameter : command.getCommandSpec().positionalParameters()) {
      lines.add(name + " argument " + parameter.index() + " takes " + parameter.arity());
    }
    command.getSubcommands().forEach((word, sub) -> listFlags(name + " " + word, sub, lines));
  }

  /** Keeps the public classes of the API's packages, and whatever they inherit from. */
  private static void writeStubs(Path target, List<String> jars) throws IOException {
    Map<String, ClassFile> classes = new TreeMap<>();
    Deque<String> wanted = new ArrayDeque<>();
    for (String jar : jars) {
      Set<String> packages = apiPackages(Path.of(jar));
      for (ClassFile type : classesOf(jar)) {
        String name = type.getName();
        classes.put(name, type);
        if (packages.contains(name.substring(0, name.lastIndexOf('.')))) {
          wanted.add(name);
        }
      }
    }
    wanted.removeIf(name -> !isVisible(name, classes));
    Map<String, ClassFile> kept = new TreeMap<>();
    while (!wanted.isEmpty()) {
      ClassFile type = classes.get(wanted.remove());
      if (type != null && kept.put(type.getName(), type) == null) {
        wanted.add(type.getSuperclass());
        wanted.addAll(List.of(type.getInterfaces()));
      }
    }
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(target))) {
      for (ClassFile type : kept.values()) {
        ZipEntry entry = new ZipEntry(type.getName().replace('.', '/') + ".class");
        entry.setTimeLocal(LocalDateTime.of(2026, 1, 1, 0, 0));
        out.putNextEntry(entry);
        strip(type);
        type.write(new DataOutputStream(out));
      }
    }
  }

  private static Set<String> apiPackages(Path jar) {
    ModuleDescriptor module = ModuleFinder.of(jar).findAll().iterator().next().descriptor();
    Set<String> packages = new TreeSet<>(module.isAutomatic() ? module.packages() : Set.of());
    module.exports().stream().filter(e -> !e.isQualified()).forEach(e -> packages.add(e.source()));
    packages.removeIf(name -> name.matches(INTERNAL));
    return packages;
  }

  private static List<ClassFile> classesOf(String jar) throws IOException {
    List<ClassFile> classes = new ArrayList<>();
    try (ZipFile zip = new ZipFile(jar)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().endsWith(".class") && !entry.getName().endsWith("-info.class")) {
          classes.add(new ClassFile(new DataInputStream(zip.getInputStream(entry))));
        }
      }
    }
    return classes;
  }

  /** A nested class is visible only if those around it are. */
  private static boolean isVisible(String name, Map<String, ClassFile> classes) {
    int nesting = name.lastIndexOf('$');
    return AccessFlag.isPublic(classes.get(name).getAccessFlags())
        && (nesting < 0 || isVisible(name.substring(0, nesting), classes));
  }

  private static void strip(ClassFile type) {
    type.getFields().removeIf(field -> (field.getAccessFlags() & VISIBLE) == 0);
    type.getMethods().removeIf(method -> (method.getAccessFlags() & VISIBLE) == 0);
    type.getMethods().forEach(MethodInfo::removeCodeAttribute);
    type.removeAttribute("BootstrapMethods");
    type.compact();
  }
}
