#include "cli/command.hpp"
#include "model/error.hpp"

#include <CLI/CLI.hpp>

namespace knarr::cli {
namespace {

std::vector<Option> optionsOf(const Command& command) {
    std::vector<Option> options = command.leading;
    options.push_back(
        {.name = "IN", .placeholder = "FILE", .help = "The file to read, in any supported format", .required = true});
    options.insert(options.end(), command.options.begin(), command.options.end());
    options.push_back({.name = "--units",
                       .help = "The unit of a file that states none (default mm)",
                       .choices = {"mm", "cm", "m", "in", "ft"}});
    options.push_back({.name = "--json", .help = "Print a report in JSON", .arity = Option::Arity::flag});
    return options;
}

void declare(CLI::App& parser, const Option& option) {
    if (option.arity == Option::Arity::flag) {
        parser.add_flag(option.name)->description(option.help);
        return;
    }
    CLI::Option* added = parser.add_option(option.name)
                             ->description(option.help)
                             ->type_name(option.placeholder)
                             ->required(option.required);
    if (option.arity == Option::Arity::many) {
        const bool positional = !option.name.starts_with('-');
        added->expected(1, positional ? -1 : 1)->allow_extra_args(positional)->take_all();
    }
    if (!option.choices.empty()) {
        added->check(CLI::IsMember(option.choices));
    }
}

ExitStatus invoke(const Command& command, const CLI::App& parser, std::ostream& out, std::ostream& err) {
    Invocation::Arguments arguments;
    for (const CLI::Option* option : parser.get_options()) {
        arguments[option->get_name()] = option->results();
    }
    const std::string file = arguments["IN"].front();
    Invocation invocation(std::move(arguments), out, err);
    try {
        return command.run(invocation);
    } catch (const std::bad_alloc&) {
        invocation.warn("there is not enough memory");
    } catch (const std::exception& error) {
        const std::string message = error.what();
        const bool namesFile =
            message.starts_with(file + ':') || message.starts_with(invocation.text("--output", file) + ':');
        err << "knarr-cli: " << (namesFile ? "" : file + ": ") << message << '\n';
    }
    return ExitStatus::badInput;
}

} // namespace

ExitStatus runCommandLine(std::vector<std::string> arguments, std::ostream& out, std::ostream& err) {
    const std::vector<Command> commands{interpretCommand(), liftCommand(),   solveCommand(),      constrainCommand(),
                                        dragCommand(),      rangesCommand(), tolerancesCommand(), convertCommand(),
                                        combineCommand(),   infoCommand(),   cutListCommand(),    flatsCommand(),
                                        netCommand()};
    CLI::App parser("Knarr, the solid modeler in which you draw the object: its engines without the window.",
                    "knarr-cli");
    parser.set_version_flag("--version", "knarr-cli " KNARR_VERSION);
    parser.require_subcommand(1);
    std::string examples;
    for (const Command& command : commands) {
        CLI::App* sub = parser.add_subcommand(command.name, command.summary)->footer("Examples:\n" + command.examples);
        for (const Option& option : optionsOf(command)) {
            declare(*sub, option);
        }
        examples += command.examples.substr(0, command.examples.find('\n')) + '\n';
    }
    parser.footer("Examples:\n" + examples +
                  "\nExit status: 0 done; 1 no interpretation or no solution; 2 unusable input or a failed write.");
    if (!arguments.empty() && !arguments[0].starts_with('-') &&
        std::ranges::find(commands, arguments[0], &Command::name) == commands.end()) {
        err << "knarr-cli: there is no command \"" << arguments[0] << "\". Run with --help to list them.\n";
        return ExitStatus::badInput;
    }
    try {
        std::ranges::reverse(arguments);
        parser.parse(arguments);
    } catch (const CLI::ParseError& error) {
        return parser.exit(error, out, err) == 0 ? ExitStatus::done : ExitStatus::badInput;
    }
    const CLI::App& chosen = *parser.get_subcommands().front();
    return invoke(*std::ranges::find(commands, chosen.get_name(), &Command::name), chosen, out, err);
}

} // namespace knarr::cli
