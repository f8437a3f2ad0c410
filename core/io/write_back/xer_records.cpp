#include "core/io/write_back/xer_records.h"

#include <algorithm>

namespace daha {
namespace {

/// The key of our own topic, which is added if the file lacks it.
std::string notebookTopicIn(XerTables& tables)
{
    const std::string name = "DaHA Sequencer";
    XerTable& topics = tables.need("MEMOTYPE", "memo_type_id seq_num eps_flag proj_flag wbs_flag task_flag memo_type",
                                   {"OBS", "PROJECT"});
    for (const XerTable::Row& row : topics.rows) {
        if (topics.valueOf(row, "memo_type") == name)
            return topics.valueOf(row, "memo_type_id");
    }
    std::string key = std::to_string(topics.unusedKey("memo_type_id"));
    topics.add({{"memo_type_id", key},
                {"seq_num", std::to_string(topics.unusedKey("seq_num"))},
                {"eps_flag", "N"},
                {"proj_flag", "N"},
                {"wbs_flag", "N"},
                {"task_flag", "Y"},
                {"memo_type", name}});
    return key;
}

/// Custom fields cite a row of any table by one field, so their type must say which table.
void removeRowsCiting(XerTables& tables, std::string_view tableName, const std::set<std::string>& keys,
                      std::initializer_list<std::string_view> fields)
{
    std::set<std::string> customFields;
    if (const XerTable* types = tables.find("UDFTYPE")) {
        for (const XerTable::Row& row : types->rows) {
            if (types->valueOf(row, "table_name") == tableName)
                customFields.insert(types->valueOf(row, "udf_type_id"));
        }
    }
    tables.removeRowsIf([&](const XerTable& table, const XerTable::Row& row) {
        const auto cites = [&](std::string_view field) {
            return !table.valueOf(row, field).empty() && keys.contains(table.valueOf(row, field));
        };
        return std::ranges::any_of(fields, cites)
               || (cites("fk_id") && customFields.contains(table.valueOf(row, "udf_type_id")));
    });
}

} // namespace

bool setXerNotebook(XerTables& tables, const std::string& taskKey, const std::string& projectKey,
                    const std::string& htmlBody)
{
    const std::string topic = notebookTopicIn(tables);
    XerTable& memos =
        tables.need("TASKMEMO", "memo_id task_id memo_type_id proj_id task_memo", {"TASKPRED", "TASKRSRC"});
    const auto old = std::ranges::find_if(memos.rows, [&](const XerTable::Row& row) {
        return memos.valueOf(row, "task_id") == taskKey && memos.valueOf(row, "memo_type_id") == topic;
    });
    XerTable::Row& memo = old != memos.rows.end() ? *old
                                                  : memos.add({{"memo_id", std::to_string(memos.unusedKey("memo_id"))},
                                                               {"task_id", taskKey},
                                                               {"memo_type_id", topic},
                                                               {"proj_id", projectKey}});
    const std::string html = "<HTML><BODY>" + htmlBody + "</BODY></HTML>";
    const bool isNew = memos.valueOf(memo, "task_memo") != html;
    memos.set(memo, "task_memo", html);
    return isNew;
}

void removeXerActivities(XerTables& tables, const std::set<std::string>& keys)
{
    removeRowsCiting(tables, "TASK", keys, {"task_id", "pred_task_id"});
}

void removeXerNodeIfEmpty(XerTables& tables, const std::string& key)
{
    const XerTable* nodes = tables.find("PROJWBS");
    const XerTable* tasks = tables.find("TASK");
    if (!nodes || !tasks)
        return;
    const auto needsIt = [&](const XerTable::Row& row) {
        return nodes->valueOf(row, "parent_wbs_id") == key
               || (nodes->valueOf(row, "wbs_id") == key && nodes->valueOf(row, "proj_node_flag") == "Y");
    };
    const auto liesIn = [&](const XerTable::Row& row) { return tasks->valueOf(row, "wbs_id") == key; };
    if (std::ranges::none_of(nodes->rows, needsIt) && std::ranges::none_of(tasks->rows, liesIn))
        removeRowsCiting(tables, "PROJWBS", {key}, {"wbs_id"});
}

} // namespace daha
