// Turns the command line into a command's Arguments, and its exceptions into an exit status.
#include "api/cross_section/settings.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "runtime/execution/processor.hpp"
#include "runtime/execution/team.hpp"
#include "support/text.hpp"

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <csignal>

namespace reggeon::cli {
namespace {

std::vector<Command> commands() {
  return {
      paper_command(),         solve_command(), intercept_command(),
      cross_section_command(), tree_command(),
#if REGGEON_GENERATOR
      audit_command(),         emit_command(),
#endif
      validate_command(),      merge_command(), report_command(),
  };
}

std::string flag_name(std::string_view key) {
  std::string flag(key);
  std::replace(flag.begin(), flag.end(), '_', '-');
  return flag;
}

std::vector<Flag> all_flags(const Command& command) {
  std::vector<Flag> flags = command.flags;
  for (const SettingRow& setting : setting_rows(command.calculation)) {
    const std::string name = flag_name(setting.key);
    if (std::ranges::count(command.settings, setting.key) != 0 &&
        std::ranges::count(command.flags, name, &Flag::name) == 0) {
      flags.push_back({name, std::string(setting.value_name), std::string(setting.help)});
    }
  }
  return flags;
}

/// Newer CLI11 wraps the lines of a footer, and an example could then not be pasted.
class HelpFormatter final : public CLI::Formatter {
public:
  std::string make_help(const CLI::App* app, std::string name,
                        CLI::AppFormatMode mode) const override {
    std::string help = Formatter::make_help(app, std::move(name), mode);
    help.erase(help.find_last_not_of('\n') + 1);
    return help + "\n\n" + app->get_footer() + "\n";
  }

  std::string make_footer(const CLI::App* /*app*/) const override { return {}; }
};

void declare(CLI::App& app, const Command& command) {
  CLI::App& parser = *app.add_subcommand(command.name, command.summary);
  std::string example = "Example:";
  for (const std::string& line : split(command.example, "\n")) {
    example += "\n  " + line;
  }
  parser.footer(example);
  if (command.positionals != Positionals::none) {
    parser.add_option(command.positional.name)
        ->description(command.positional.help)
        ->expected(1, command.positionals == Positionals::many ? -1 : 1)
        ->allow_extra_args(command.positionals == Positionals::many);
  }
  for (const Flag& flag : all_flags(command)) {
    CLI::Option* option = flag.value_name.empty()
                              ? parser.add_flag("--" + flag.name)
                              : parser.add_option("--" + flag.name)->type_name(flag.value_name);
    option->description(flag.help)->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  }
}

[[noreturn]] void refuse_extra(const std::string& extra, const Command& command) {
  std::vector<std::string> known;
  for (const Flag& flag : all_flags(command)) {
    known.push_back("--" + flag.name);
  }
  if (extra.starts_with('-') && !is_digit(extra[1])) {
    throw InputError(fmt::format("{0} has no flag {1}.{2} `reggeon {0} --help` lists them.",
                                 command.name, quote(extra),
                                 suggestion(extra.substr(0, extra.find('=')), known)));
  }
  throw InputError(fmt::format(
      "unexpected argument {}. A value with spaces goes in quotes; see `reggeon {} --help`.",
      quote(extra), command.name));
}

bool is_card(const std::string& positional, const Command& command) {
  const bool is_path =
      lower_case(positional).ends_with(".toml") || positional.find('/') != std::string::npos;
  return command.positionals == Positionals::card ||
         (command.positionals == Positionals::word_or_card && is_path);
}

Arguments gather(const CLI::App& parser, const Command& command) {
  if (const auto extras = parser.remaining(); !extras.empty()) {
    refuse_extra(extras.front(), command);
  }
  Arguments arguments{.positionals = {}, .flags = {}, .settings = Settings(command.calculation)};
  if (command.positionals != Positionals::none) {
    arguments.positionals = parser.get_option(command.positional.name)->results();
  }
  for (const Flag& flag : all_flags(command)) {
    if (const CLI::Option* option = parser.get_option("--" + flag.name); option->count() != 0) {
      arguments.flags[flag.name] = option->results();
    }
  }
  if (!arguments.positionals.empty() && is_card(arguments.positionals.front(), command)) {
    arguments.card = arguments.positionals.front();
    arguments.settings.read_card(arguments.card);
  } else if (!arguments.positionals.empty() && command.positionals == Positionals::process) {
    read_process_or_card(arguments.settings, arguments.positionals.front());
  }
  for (const std::string_view key : command.settings) {
    if (const auto given = arguments.flags.find(flag_name(key)); given != arguments.flags.end()) {
      for (const std::string& text : given->second) {
        arguments.settings.set(key, text, "--" + given->first);
      }
    }
  }
  return arguments;
}

std::string version_text() {
  auto parts = versions();
  std::string text = "reggeon " + parts.extract("reggeon").mapped();
  for (const auto& [part, version] : parts) {
    text += fmt::format("\n{} {}", part, version);
  }
  return text +
         fmt::format("\nvector width {} ({})", widest_vector(), instruction_set(widest_vector()));
}

Exit run(int argc, char** argv) {
  CLI::App app("Solves the BKP equation for two to eight reggeized gluons, by quasi-Monte Carlo.",
               "reggeon");
  app.formatter(std::make_shared<HelpFormatter>());
  app.allow_extras()->ignore_case()->ignore_underscore()->require_subcommand(0, 1);
  app.option_defaults()->ignore_case();
  app.set_version_flag("--version", version_text, "Print the versions and the vector width");
  app.footer("Each command has its own --help. Start with:\n  reggeon paper");
  const std::vector<Command> known = commands();
  std::vector<std::string> names;
  for (const Command& command : known) {
    declare(app, command);
    names.push_back(command.name);
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return Exit::done;
  } catch (const CLI::ParseError& error) {
    throw InputError(error.what());
  }
  if (const auto extras = app.remaining(); !extras.empty()) {
    const bool left_out = extras[0] == "audit" || extras[0] == "emit";
    throw InputError(
        left_out
            ? fmt::format("{} needs the generator, which this build leaves out.", extras[0])
            : fmt::format("{} is not one of the commands {}.{} See `reggeon --help`.",
                          quote(extras[0]), fmt::join(names, ", "), suggestion(extras[0], names)));
  }
  for (const Command& command : known) {
    if (const CLI::App* parser = app.get_subcommand(command.name); parser->parsed()) {
      check_joined();
      if (team_size() > 1 && !command.shares_work) {
        throw InputError(fmt::format(
            "`{}` does not share its work through MPI, as `solve` does; run it without mpirun.",
            command.name));
      }
      return command.run(gather(*parser, command));
    }
  }
  tell(app.help());
  return Exit::bad_input;
}

Exit run_guarded(int argc, char** argv) {
  Exit status = Exit::failure;
  std::string failure;
  try {
    join_team();
    status = run(argc, argv);
  } catch (const std::exception& error) {
    status = dynamic_cast<const InputError*>(&error) != nullptr ? Exit::bad_input : Exit::failure;
    failure = error.what();
    tell("error: " + failure);
  }
  leave_team(static_cast<int>(status), failure);
  return status;
}

} // namespace
} // namespace reggeon::cli

int main(int argc, char** argv) {
  // Past a file-size limit a write then fails like any other, and the previous file is kept.
  std::signal(SIGXFSZ, SIG_IGN);
  return static_cast<int>(reggeon::cli::run_guarded(argc, argv));
}
