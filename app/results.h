#pragma once

#include "core/schedule/date_check.h"
#include "core/search/sequence.h"
#include "core/search/study.h"
#include "ui/export/answer.h"
#include "ui/export/risk_report.h"

#include <QJsonArray>
#include <QJsonObject>

namespace daha {

/// What the commands print, as JSON for programs and as text for people. Released JSON keys never change.
QJsonObject projectJson(const Project& project);
QJsonObject sequenceJson(const Project& project, const SequenceResult& result);
QJsonObject riskJson(const Project& project, const RiskReport& report);
QJsonObject scheduleJson(const Project& project, const Schedule& schedule, const std::optional<LimitsAccount>& limits);
QJsonObject dateCheckJson(const DateCheck& check);
QJsonObject studyJson(const Study& study);
/// Its id and its name.
QJsonObject taskJson(const Project& project, Index activity);
QJsonArray sentencesJson(const std::vector<std::string>& sentences);

std::string projectText(const Project& project);
enum class Reordering : std::uint8_t { Searched, Tidied };
std::string sequenceText(const Project& project, const Order& before, const SequenceResult& result, Limits limits,
                         Reordering reordering);
std::string riskText(const Project& project, const RiskReport& report);
std::string scheduleText(const Project& project, const Schedule& schedule, const std::optional<LimitsAccount>& account,
                         Limits limits);
/// A paragraph to follow other text; empty if nothing was compared.
std::string dateCheckText(const DateCheck& check, bool listsDifferences);
std::string studyText(const Study& study);
/// To follow other text: the heading with a count, and the first of the lines beneath it.
QString section(const QString& heading, QStringList lines);

} // namespace daha
